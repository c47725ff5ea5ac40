import { mount } from '@vue/test-utils'
import { answerPrompt } from 'vitest-environment-vue'
import { failureOf, runner, silenceWarnings, twice } from '../support/runner'

test('answers are used in turn, and an alert takes none', () => {
  for (const answer of [true, null, 'Ada', true, false]) answerPrompt(answer)
  alert('Hello')
  const answers = [confirm('a'), window.confirm('b'), prompt('c'), prompt('d', 'Ben'), prompt('e')]
  expect(answers).toEqual([true, false, 'Ada', 'Ben', null])
  expect(console).not.toHaveWarned()
})

test('toHavePrompted reads all three', () => {
  const wrapper = mount({ template: '<p />' })
  expect(wrapper).not.toHavePrompted()
  answerPrompt(false)
  answerPrompt('open sesame')

  alert('Saved')
  confirm('Delete Ben?')
  prompt('Password')

  expect(wrapper).toHavePrompted('Saved')
  expect(window).toHavePrompted(/^Delete/)
  const failure = failureOf(() => expect(wrapper).toHavePrompted('Delete Ada?'))
  expect(failure).toMatch(/2\. confirm "Delete Ben\?" → Cancel +prompts\.test\.ts:\d+/)
  expect(failure).not.toContain('sesame')
})

twice('a question without an answer is a warning, and no answer outlives its test', () => {
  silenceWarnings()
  expect(window).not.toHavePrompted()
  expect(confirm('Sure?')).toBeFalsy()
  expect(console).toHaveWarned('nobody answered confirm("Sure?")')
  answerPrompt(true)
})

describe("the user's own", () => {
  const ours = window.confirm
  const shared = runner.fn()
  afterEach(() => void (window.confirm = ours))

  twice('spy answers, and is read without the calls of other tests', () => {
    window.confirm = shared.mockReturnValue(true)
    expect(window).not.toHavePrompted()
    expect(confirm('Sure?')).toBe(true)
    expect(window).toHavePrompted('Sure?')
  })

  test('spy may call through', () => {
    runner.spyOn(window, 'confirm')
    answerPrompt(true)
    expect(confirm('Sure?')).toBe(true)
    expect(failureOf(() => expect(window).not.toHavePrompted())).not.toContain('2.')
  })

  test('plain stub cannot be read', () => {
    window.confirm = () => true
    expect(() => expect(window).not.toHavePrompted()).toThrow(
      '`confirm` has been replaced by a function that is not a spy',
    )
    expect(() => answerPrompt(true)).toThrow('`confirm` has been replaced')
  })
})

test('wrong arguments are named', () => {
  expect(() => answerPrompt()).toThrow('takes true, false, null or a text')
  expect(() => expect(window).not.toHavePrompted(undefined)).toThrow("a part of the question's text")
  expect(() => expect({}).not.toHavePrompted()).toThrow('a router, or `window`')
})
