import type { CallSite } from '../environment/kernel/call-site'
import type { Context, Matcher } from './context'
import { CannotKnow } from './cannot-know'
import { defineMatcher, type Verdict } from './define-matcher'
import type { Family, Pattern } from './family'
import { listRecords } from './list-records'
import { print } from './print'

type Form = 'any' | 'times' | 'last' | 'nth' | 'inOrder'

function wholeNumber(value: unknown, least: number, what: string): number {
  if (Number.isInteger(value) && (value as number) >= least) return value as number
  throw new CannotKnow(`${what} must be a whole number from ${least} up, but got ${print(value)}.`)
}

const times = (count: number): string => `${count} time${count === 1 ? '' : 's'}`

/** The five matchers of a family, under the given names. */
export function defineFamily<T extends { site?: CallSite }, Name extends string>(
  family: Family<T>,
  names: Record<Form, Name>,
): Record<Name, Matcher> {
  function read(context: Context, subject: unknown, isDenial = context.isNot) {
    const all = family.read(subject)
    const whyUnused = isDenial && family.whyUnused(subject)
    if (whyUnused) throw new CannotKnow(whyUnused)
    const { EXPECTED_COLOR, RECEIVED_COLOR } = context.utils
    return {
      all,
      counted: all.filter(family.counts),
      expected: (label: string, text: string) =>
        `${label}: ${context.isNot ? 'not ' : ''}${EXPECTED_COLOR(text)}`,
      received: (text: string) => `Received: ${RECEIVED_COLOR(text)}`,
      list: (about: T[]) =>
        listRecords(
          typeof family.heading === 'string' ? family.heading : family.heading(subject),
          all,
          family.show,
          about,
        ),
    }
  }

  function required(context: Context, args: unknown[], subject: unknown): Pattern<T> {
    if (args.length === 0) throw new CannotKnow('say what to expect; it was called without that argument.')
    return family.parse(context, args, subject)
  }

  function atPlace(
    context: Context,
    subject: unknown,
    pattern: Pattern<T>,
    label: string,
    index: number,
  ): Verdict {
    const { all, counted, expected, received, list } = read(context, subject)
    const concerned = counted.filter(pattern.concerns)
    const record = concerned.at(index)
    const pass = record !== undefined && pattern.matches(record)
    return {
      pass,
      explain: () => [
        expected(label, pattern.text),
        ...(pass
          ? []
          : [
              received(
                record ? family.show(record) : concerned.length > 0 ? `only ${concerned.length}` : 'none',
              ),
            ]),
        ...list(record ? [record] : []),
        ...(pass ? [] : pattern.explainMiss(record ? [record] : [], all)),
        ...(pattern.caveats?.(record ? [record] : []) ?? []),
      ],
    }
  }

  const forms: Record<Form, [parameters: string, check: Parameters<typeof defineMatcher>[2]]> = {
    any: [
      'expected',
      (context, subject, args) => {
        const pattern = family.needsPattern
          ? required(context, args, subject)
          : family.parse(context, args, subject)
        const { all, counted, expected, list } = read(context, subject)
        const match = counted.find(pattern.matches)
        return {
          pass: match !== undefined,
          explain: () => [
            expected('Expected', pattern.text),
            ...list(match ? [match] : counted.filter(pattern.concerns)),
            ...(match ? [] : pattern.explainMiss(counted.filter(pattern.concerns), all)),
            ...(pattern.caveats?.(counted) ?? []),
          ],
        }
      },
    ],
    times: [
      'expected',
      (context, subject, args) => {
        const count = wholeNumber(args.at(-1), 0, 'the count, its last argument,')
        const pattern = family.parse(context, args.slice(0, -1), subject)
        const { all, counted, expected, received, list } = read(
          context,
          subject,
          (count === 0) !== Boolean(context.isNot),
        )
        const matches = counted.filter(pattern.matches)
        return {
          pass: matches.length === count,
          explain: () => [
            expected('Expected', args.length > 1 ? `${pattern.text} ${times(count)}` : times(count)),
            ...(matches.length === count ? [] : [received(times(matches.length))]),
            ...list(matches),
            ...(matches.length === 0 && count > 0 ? pattern.explainMiss([], all) : []),
            ...(pattern.caveats?.(counted) ?? []),
          ],
        }
      },
    ],
    last: [
      'expected',
      (context, subject, args) =>
        atPlace(context, subject, required(context, args, subject), 'Expected last', -1),
    ],
    nth: [
      'n, expected',
      (context, subject, [n, ...args]) => {
        const place = wholeNumber(n, 1, 'n, its first argument,')
        return atPlace(
          context,
          subject,
          required(context, args, subject),
          `Expected as number ${place}`,
          place - 1,
        )
      },
    ],
    inOrder: [
      'list',
      (context, subject, args) => {
        const [items] = args
        if (args.length !== 1 || !Array.isArray(items) || items.length === 0) {
          throw new CannotKnow(
            `it takes one list with at least one item, but got ${args.map((arg) => print(arg)).join(', ') || 'nothing'}.`,
          )
        }
        const patterns = Array.from(items, (item) => required(context, family.parseItem(item), subject))
        const { all, counted, expected, list } = read(context, subject)
        if (
          family.knowsOrder?.(
            counted.filter((record) => patterns.some((pattern) => pattern.concerns(record))),
          ) === false
        ) {
          throw new CannotKnow(
            "Test Utils does not keep the order of events with different names.\nUse the Vue test environment, or 'vitest-environment-vue/setup'.",
          )
        }
        const found: T[] = []
        for (const record of counted) if (patterns[found.length]?.matches(record)) found.push(record)
        const missing = patterns[found.length]
        const previous = found.at(-1)
        const texts = patterns.slice(0, 10).map(({ text }) => text)
        return {
          pass: !missing,
          explain: () => [
            expected(
              'Expected in order',
              texts.join(', then ') + (patterns.length > 10 ? `, then ${patterns.length - 10} more` : ''),
            ),
            ...(missing
              ? [
                  `Not found: ${missing.text}${previous ? `, after number ${all.indexOf(previous) + 1} below` : ''}`,
                ]
              : []),
            ...list(found.slice(-4)),
            ...(missing?.explainMiss(
              counted.slice(previous ? counted.indexOf(previous) + 1 : 0).filter(missing.concerns),
              all,
            ) ?? []),
            ...(missing?.caveats?.(counted) ?? []),
          ],
        }
      },
    ],
  }

  const entries = Object.entries(forms).map(([form, [parameters, check]]) => {
    const name = names[form as Form]
    return [name, defineMatcher(name, parameters, check)]
  })
  return Object.fromEntries(entries)
}
