import { copyLimits, type Call } from '../environment/libraries/call'
import { CannotKnow } from './cannot-know'
import { checkName, likelyMeant, type Names } from './check-name'
import type { Context } from './context'
import type { Family, Pattern } from './family'
import { isEqual } from './is-equal'
import { print, shorten } from './print'
import { findDifferences, showDifferences } from './show-difference'

interface Words {
  heading: string
  /** "event", "mutation" or "action". */
  noun: string
  /** `prefix` is a namespace that the subject's names may be given without. */
  read(subject: unknown): Names & {
    calls: Call[]
    prefix?: string
    unseen?: string[]
    ids?: string[]
    hasOnePayload?: boolean
    whyUnused?: string
  }
  isSameName?(a: string, b: string): boolean
}

function isCertain({ doubt }: Call): true {
  if (doubt) throw new CannotKnow(doubt)
  return true
}

function showCall(name: string, args: unknown[]): string {
  const shown = args.slice(0, 5).map((arg) => print(arg))
  const rest = args.length > 5 ? `, … ${args.length - 5} more` : ''
  return `${JSON.stringify(shorten(name, 100))}${args.length > 0 ? ` with ${shown.join(', ')}${rest}` : ''}`
}

function suggestName(name: string, all: Call[]): string[] {
  const names = [...new Set(all.map((call) => call.name))]
  const near = names.includes(name) ? undefined : likelyMeant(name, names)
  return near === undefined ? [] : ['', `Did you mean ${JSON.stringify(shorten(near, 100))}?`]
}

/** A payload that was not copied shows what the app has done to it since. */
function noteReferences(calls: Call[]): string[] {
  const reason = calls.findLast((call) => call.byReference)?.byReference
  if (!reason) return []
  const most = copyLimits[reason].toLocaleString('en')
  return [
    '',
    reason === 'payload'
      ? `Its payload has over ${most} values, so it was kept by reference and may have changed since.`
      : `This test's payloads have over ${most} values together, so the later ones were kept by reference and may have changed since.`,
  ]
}

function compareToNearest(context: Context, args: unknown[], candidates: Call[], all: Call[]): string[] {
  const [nearest] = candidates
    .slice(-20)
    .map((call) => {
      const differences =
        call.args.length !== args.length
          ? [
              {
                path: 'number of arguments',
                expected: String(args.length),
                received: String(call.args.length),
              },
            ]
          : args.flatMap((arg, index) =>
              findDifferences(
                context,
                arg,
                call.args[index],
                args.length > 1 ? `argument ${index + 1}` : 'payload',
              ),
            )
      return { call, differences, distance: call.args.length === args.length ? differences.length : Infinity }
    })
    .reverse()
    .sort((a, b) => a.distance - b.distance)
  if (!nearest) return []
  return [
    ...showDifferences(context, `Compared with number ${all.indexOf(nearest.call) + 1}`, nearest.differences),
  ]
}

/** Events, mutations and actions: each record is a name and arguments. */
export function callFamily({ heading, noun, read, isSameName = Object.is }: Words): Family<Call> {
  function fullName(given: string, subject: unknown): string {
    const { calls, names, areAll, prefix, unseen, ids } = read(subject)
    const known = [...names, ...calls.map((call) => call.name)]
    const name = prefix && !known.includes(given) && !given.startsWith(prefix) ? prefix + given : given
    const inPinia = calls.find(
      (call) => typeof call.by === 'string' && call.name === `${call.by}/${name}` && !known.includes(name),
    )
    if (inPinia)
      throw new CannotKnow(
        `"${name}" is an action of the Pinia store "${inPinia.by}".\nWrite "${inPinia.name}", or pass that store.`,
      )
    if (unseen?.includes(name) && !known.includes(name))
      throw new CannotKnow(
        `"${name}" is no action, so Pinia does not tell of its calls.\nSpy on it, or assert on the state.`,
      )
    // A Pinia store comes to be when it is first used.
    const mayCome = ids?.length && !known.some((other) => other.startsWith(name.replace(/[^/]*$/, '')))
    if (names.length > 0 || areAll)
      checkName(noun, name, { names: known, areAll: areAll && !mayCome }, isSameName)
    return name
  }

  function parse(context: Context, given: unknown[], subject: unknown): Pattern<Call> {
    if (given.length === 0)
      return { text: `any ${noun}`, concerns: () => true, matches: isCertain, explainMiss: () => [] }
    const [first, ...args] = given
    if (typeof first !== 'string') {
      const hint =
        first === undefined
          ? `Is a constant misspelt? To match any ${noun}, pass no name.`
          : 'Pass the name first, then any payload.'
      throw new CannotKnow(`the ${noun}'s name must be a string, but got ${print(first)}.\n${hint}`)
    }
    const name = fullName(first, subject)
    if (args.length > 1 && read(subject).hasOnePayload)
      throw new CannotKnow(
        `a Vuex ${noun} has one payload, but it also got ${print(args[1])}.\nLeave out options such as { root: true }, and give the full name.`,
      )
    const concerns = (call: Call): boolean => isSameName(call.name, name) && isCertain(call)
    return {
      text: showCall(name, args),
      caveats: (all) => (args.length > 0 ? noteReferences(all.filter(concerns)) : []),
      concerns,
      matches: (call) =>
        concerns(call) &&
        (args.length === 0 ||
          (args.length === call.args.length &&
            args.every((arg, index) => isEqual(context, call.args[index], arg)))),
      explainMiss: (candidates, all) =>
        all.some(concerns)
          ? args.length > 0
            ? compareToNearest(context, args, candidates, all)
            : []
          : suggestName(name, all),
    }
  }

  return {
    heading,
    read: (subject) => read(subject).calls,
    whyUnused: (subject) => read(subject).whyUnused,
    parse,
    parseItem: (item) => (Array.isArray(item) ? item : [item]),
    knowsOrder: (calls) => new Set(calls.filter((call) => call.unordered).map((call) => call.name)).size < 2,
    counts: (call) => !call.ignored,
    // Vuex always passes a payload, so a lone `undefined` is none.
    show: ({ name, args, ignored }) =>
      showCall(name, noun !== 'event' && args.length === 1 && args[0] === undefined ? [] : args) +
      (ignored ? ` → ignored: ${ignored}` : ''),
  }
}
