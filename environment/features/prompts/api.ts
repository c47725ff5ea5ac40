import { featureFor } from '../../kernel/current'

/**
 * Answers the next `confirm` or `prompt`. `true` is OK, `false` or `null` is Cancel, and a text is what the user types
 * into a `prompt`. Several answers are used in turn.
 *
 * @example
 * answerPrompt(true)
 * await wrapper.get('.delete').trigger('click')
 * expect(wrapper).toHavePrompted('Delete this user?')
 */
export function answerPrompt(answer: boolean | string | null): void {
  featureFor<{ answer: typeof answerPrompt }>('prompts', 'answerPrompt()').answer(answer)
}
