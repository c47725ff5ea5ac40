import * as domMatchers from '@testing-library/jest-dom/matchers'
import userEvent from '@testing-library/user-event'
import { render, screen } from '@testing-library/vue'
import { clearEmitted } from 'vitest-environment-vue'
import { twice } from '../support/runner'

expect.extend(Object.fromEntries(Object.entries(domMatchers).filter(([name]) => name.startsWith('to'))))

const Search = {
  emits: ['search'],
  data: () => ({ text: '' }),
  template: `<form @submit.prevent="$emit('search', text); $store.commit('seen'); $store.dispatch('find', text); $router.push({ query: { text } })">
    <input v-model="text" aria-label="Search"></form>`,
}

twice('a render result is a subject for every matcher, beside user-event and jest-dom', async () => {
  const view = render(Search)
  await userEvent.type(screen.getByLabelText('Search'), 'pear{Enter}')
  expect(screen.getByLabelText('Search')).toHaveFocus()
  expect(view).toHaveEmittedTimes(1)
  expect(view).toHaveCommitted('seen')
  expect(view).toHaveDispatched('find', 'pear')
  expect(view).toHaveNavigatedTo('/?text=pear')
  expect(view).not.toHaveWarned()
  clearEmitted(view)
  expect(view.emitted()).toEqual({})
})

test('it works for a component that renders nothing, and after unmounting', () => {
  const view = render({ emits: ['ready'], setup: (_, { emit }) => (emit('ready'), () => null) })
  view.unmount()
  expect(view).toHaveEmitted('ready')
})
