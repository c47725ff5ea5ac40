// What the files of the gallery share. Each file drives one library, with markup from that library's manual.
import userEvent from '@testing-library/user-event'
import { mount } from '@vue/test-utils'
import { getPage, mockRouter, settle } from 'vitest-environment-vue'

export const fruits = ['Apple', 'Pear']
export const rows = Array.from({ length: 500 }, (_, id) => ({ id, text: `Row ${id};` }))

const pageText = () => document.body.textContent

/** The last of the innermost elements with this text. Popups are at the end of the page. */
function elementWith(text) {
  const has = (element) => element.textContent.trim() === text
  const found = [...document.body.querySelectorAll('*')].findLast(
    (one) => has(one) && ![...one.children].some(has),
  )
  if (!found) throw new Error(`Nothing on the page says "${text}". It says: ${pageText()}`)
  return found
}

// Transitions take up to half a second, and toasts stay for longer than this.
export const rest = () => settle({ timers: 600, timeout: 15_000 })

export async function click(target) {
  const element = typeof target === 'string' ? elementWith(target) : target
  await userEvent.setup({ delay: null }).click(element)
  await rest()
}

export const first = (selector) => getPage().get(selector).element

/** Runs a test three times. Each round first checks that no earlier test has left anything to read, or has locked the page. */
export function thrice(name, body) {
  test.each([1, 2, 3])(`${name} (%i)`, async (round) => {
    expect(pageText().trim()).toBe('')
    expect(document.querySelectorAll('[role=dialog], [role=menu], [role=listbox], [inert]')).toHaveLength(0)
    expect(document.body.style.cssText).toBe('')
    await body(round)
  })
}

/** `wrap` gives the template that a library wants around all of an app. */
export function galleryOf({ components = {}, wrap = (template) => template }) {
  async function show(template, state = {}, setup = () => ({})) {
    const Demo = { components, template, setup, data: () => ({ fruits, rows, ...state }) }
    const wrapper = mount({ components: { ...components, Demo }, template: wrap('<Demo />') })
    await rest()
    return wrapper
  }

  return {
    show,

    /** The button "Open" shows the text "Sure?". The dialog is left open. */
    dialog: (template, setup, name = 'a dialog') =>
      thrice(name, async () => {
        await show(template, { isOpen: false }, setup)
        expect(getPage().text()).not.toContain('Sure?')
        await click('Open')
        expect(getPage().text()).toContain('Sure?')
      }),

    /** `use` runs in a `setup`, and gives a function that shows a text. A toast that is announced has a copy for screen readers. */
    toast: (use, { name = 'a toast', template = '', isAnnounced = false } = {}) =>
      thrice(name, async (round) => {
        await show(`<button @click="say('Saved')">Save</button>${template}`, {}, () => ({ say: use(round) }))
        await click('Save')
        expect(isAnnounced ? [1, 2] : [1]).toContain(getPage().text().split('Saved').length - 1)
      }),

    /** A click on `opener` shows the fruits, and `fruit` gets the one that is clicked. */
    select: (template, opener) =>
      thrice('a select', async () => {
        await show(`${template}<output>{{ fruit }}</output>`, { fruit: undefined })
        await click(first(opener))
        await click('Pear')
        expect(first('output').textContent).toBe('Pear')
      }),

    /** "Actions" opens a menu, whose item "Archive" sets `done`. The menu is then opened again, and left so. */
    menu: (template, setup) =>
      thrice('a menu', async () => {
        await show(`${template}<output>{{ done }}</output>`, { done: false }, setup)
        await click('Actions')
        await click('Archive')
        expect(first('output').textContent).toBe('true')
        await click('Actions')
        expect(getPage().text()).toContain('Archive')
      }),

    /** "Cart" leads to /cart. */
    link: (template, setup) =>
      thrice('a link to a route', async () => {
        const routes = ['/', '/cart'].map((path) => ({ path, component: { render: () => null } }))
        const router = mockRouter({ routes })
        await show(template, {}, setup)
        await click('Cart')
        expect(router).toHaveNavigatedInOrder(['/cart'])
      }),

    list: (template, opener) =>
      thrice('a virtual list', async () => {
        await show(template, { fruit: undefined })
        if (opener) await click(first(opener))
        expect(getPage().text()).toContain('Row 0;Row 1;')
        expect(getPage().text()).not.toContain('Row 499;')
      }),
  }
}
