import './note-process'
import { mountSuspended, registerEndpoint } from '@nuxt/test-utils/runtime'
import { mount } from '@vue/test-utils'
import { describe, expect, test } from 'vitest'
import { getPage, mountApp, mountComposable, settle } from 'vitest-environment-vue'
import { UButton } from '#components'

const Pay = defineComponent({ setup: () => useI18n(), render: (view: any) => h('p', view.t('pay')) })
registerEndpoint('/api/pay', { method: 'POST', handler: () => 'ok' })

describe.each([1, 2, 3])('round %i', () => {
  test('the locale follows the route back', async () => {
    expect(mount(Pay).text()).toBe('Pay')
    expect((await mountSuspended(Pay, { route: '/fr' })).text()).toBe('Payer')
  })

  test('a composable can translate, and change the locale', async () => {
    const { t, setLocale } = mountComposable(() => useI18n()).result
    expect(t('pay')).toBe('Pay')
    await setLocale('fr')
    expect(t('pay')).toBe('Payer')
  })

  test('a plain mount renders a button with an icon and a link', async () => {
    const wrapper = mount(UButton, { props: { to: '/login', icon: 'i-lucide-check' } })
    await wrapper.trigger('click')
    await settle({ timeout: 20_000 })
    expect(wrapper).toHaveNavigatedTo('/login')
  })

  test.each([
    ['/checkout', 'Paid'],
    ['/fr/checkout', 'Payé'],
  ])('%s has a dialog and a toast', async (url, toast) => {
    const app = await mountApp({ url })
    await settle({ timeout: 20_000 })
    expect(getPage().text()).not.toMatch(/Paid|Payé|apple/)

    await app.get('button').trigger('click')
    await settle()
    await getPage().get('[role=dialog] #confirm').trigger('click')
    await settle()

    expect(app).toHaveRequested('POST /api/pay')
    expect(app).toHaveDispatched('cart/add', 1)
    expect(getPage().text()).toContain(toast)
  })
})
