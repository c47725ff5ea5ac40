import { mount } from '@vue/test-utils'
import { failureOf, inJsdom, silenceWarnings } from '../support/runner'

function emitting(payload, options) {
  const wrapper = mount({ render: () => null, ...options })
  wrapper.vm.$emit('submit', payload)
  return wrapper
}
const file = (text = 'a,b', name = 'list.csv') => new File([text], name)
const formWith = (value) => ((data) => (data.append('file', value), data))(new FormData())

test.each([
  ['files of another name', file(), file('a,b', 'other.csv')],
  ['blobs of another size', new Blob(['a']), new Blob(['ab'])],
  ['files in a list', { files: [file()] }, { files: [file('')] }],
  ['files in a sample', { file: file() }, expect.objectContaining({ file: file('') })],
  ['files in a form', formWith(file()), formWith(file(''))],
  ['buffers', new Uint8Array([1]).buffer, new Uint8Array([2]).buffer],
  ['details', new CustomEvent('pick', { detail: 1 }), new CustomEvent('pick', { detail: 2 })],
  ['forms in a sample', { form: formWith(file()) }, expect.objectContaining({ form: formWith(file('')) })],
  ['events', new Event('focus'), new Event('blur')],
])('%s are told apart', (_, payload, other) => {
  expect(emitting(payload)).toHaveEmitted('submit', payload)
  expect(emitting(payload)).not.toHaveEmitted('submit', other)
})

test('files that differ only in content are told apart, or else not guessed at', () => {
  const wrapper = emitting(file('a,b'))
  const message = failureOf(() => expect(wrapper).toHaveEmitted('submit', file('c,d')))
  expect(message).toContain(inJsdom ? 'File("list.csv", 3 bytes)' : 'their contents cannot be read at once')
})

test('a near miss of a declared name warns with both, and any other name is quiet', () => {
  const warn = silenceWarnings()
  const wrapper = emitting(1, { emits: ['submit', 'update:modelValue'] })
  for (const name of ['sumbit', 'cancel', 'update:model-value']) expect(wrapper).not.toHaveEmitted(name)
  expect(emitting(1)).toHaveEmittedTimes('sumbit', 0)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('no event "sumbit". Did you mean "submit"?')]])
})
