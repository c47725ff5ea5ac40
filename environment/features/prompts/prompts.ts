import { replace, surround, type AnyFunction } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import { isSpy } from '../../kernel/spies'
import { combine } from '../../kernel/undo'
import { checkArgument } from '../../kernel/validate'
import { implementationOf, isPlaceholder } from '../../libraries/jsdom-objects'
import { SpyCalls } from '../../libraries/spy-calls'

const kinds = ['alert', 'confirm', 'prompt'] as const
type Kind = (typeof kinds)[number]
type Answer = boolean | string | null

export interface Prompt extends Happening {
  kind: Kind
  text: string
  answer?: unknown
}

const textOf = ([message = '']: unknown[]): string => String(message)

/** Records `alert`, `confirm` and `prompt`, and gives them the test's answers. */
export function prompts(kernel: Services, isEnabled: boolean, warn: (text: string) => void) {
  const [answers, mistakes] = [Symbol('answers'), Symbol('answers of the wrong type')]
  const spyCalls = new SpyCalls(kernel, kinds)
  const ours = new Map<Kind, AnyFunction>()

  function answerTo({ kind, text, site }: Prompt, answer: Answer, suggested: unknown): Answer {
    if (kind === 'prompt') return answer === true ? String(suggested ?? '') : answer === false ? null : answer
    if (typeof answer !== 'string') return answer ?? false
    // The app might catch an error that `confirm` throws.
    kernel.scope.add(mistakes, `${kind}(${JSON.stringify(text)})  ${site}`.trimEnd())
    return false
  }

  function follow(kind: Kind): AnyFunction {
    const found: AnyFunction | undefined = globalThis[kind]
    // A setup file that ran before us may have put a stub there, which must still be called.
    const isDoms = kernel.host.node ? implementationOf(document) && isPlaceholder(found) : !isSpy(found)
    const stub = isDoms ? undefined : found
    const front = surround(found ?? { [kind]() {} }[kind]!, (call, args) => {
      const record = kernel.scope.log.add<Prompt>(ours, { kind, text: textOf(args), site: kernel.site() })
      if (kind === 'alert') return stub && call(...args)
      const queue = kernel.scope.chain
        .map((scope) => scope.own<Answer[]>(answers))
        .find((list) => list?.length)
      if (queue) return (record.answer = answerTo(record, queue.shift() as Answer, args[1]))
      if (stub) return (record.answer = call(...args))
      warn(
        `vitest-environment-vue: nobody answered ${kind}(${JSON.stringify(record.text)}).\nCall answerPrompt(answer) before the app asks.`,
      )
      // A browser without a user cancels. jsdom gives nothing, and suites may count on either.
      return kernel.host.node ? undefined : kind === 'confirm' ? false : null
    })
    ours.set(kind, front)
    return front
  }

  const stop = combine(...(isEnabled ? kinds : []).map((kind) => replace(globalThis, kind, follow(kind))))
  const turnedOff = 'prompts are not followed with `browserApis: false`.\nTurn it on for this file.'
  const replaced = (): Kind[] => kinds.filter((kind) => globalThis[kind] !== ours.get(kind))

  /** The calls of the user's spies that did not go on to our functions. */
  function onlySpied(): Prompt[] {
    const recorded = kernel.scope.log.read<Prompt>(ours)
    return kinds
      .flatMap((kind) =>
        spyCalls
          .of(kind)
          .map(({ args, result }): Prompt => ({ kind, text: textOf(args), answer: result?.value })),
      )
      .filter((one) => !recorded.some(({ kind, text }) => kind === one.kind && text === one.text))
  }

  return {
    stop,
    begin: spyCalls.begin,
    beforeHook: spyCalls.find,
    afterHook: spyCalls.find,

    end(scope: Scope): void {
      spyCalls.end(scope)
      const taken = scope.own<Answer[]>(answers)?.length && onlySpied().find(({ kind }) => kind !== 'alert')
      if (taken)
        throw new Error(
          `answerPrompt: the answer was not used, as a spy on \`${taken.kind}\` answered in its place.\nRestore that spy, or let it answer alone.`,
        )
      const [question] = scope.own<string[]>(mistakes) ?? []
      if (question)
        throw new Error(
          `answerPrompt: the answer was a text, but the app asked ${question}\nAnswer a confirm with true or false.`,
        )
    },

    answer(answer: Answer): void {
      if (!isEnabled) throw new Error(`answerPrompt: ${turnedOff}`)
      const isAnswer = (value: unknown): boolean => value === null || /boolean|string/.test(typeof value)
      checkArgument('answerPrompt', answer, ['true, false, null or a text', isAnswer])
      const stubbed = replaced().find((kind) => kind !== 'alert' && !isSpy(globalThis[kind]))
      if (stubbed)
        throw new Error(
          `answerPrompt: \`${stubbed}\` has been replaced, so the answer may never be used.\nRemove that stub.`,
        )
      const { scope } = kernel
      if (scope.kind !== 'test' && !kernel.isInHook)
        throw new Error(
          'answerPrompt answers one question.\nCall it in a test or a hook, and not while tests are being defined.',
        )
      scope.set(answers, [...(scope.own<Answer[]>(answers) ?? []), answer])
    },

    /** Why prompts may have gone unseen. */
    doubt(): string | undefined {
      if (!isEnabled) return turnedOff
      return replaced()
        .map((kind) => spyCalls.doubt(kind, 'prompts'))
        .find(Boolean)
    },

    read: (): Prompt[] => [...kernel.scope.log.read<Prompt>(ours), ...onlySpied()],
  }
}
