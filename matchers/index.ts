import type { MatcherFunction } from 'expect'
import { isSameEvent } from '../environment/libraries/call'
import { callFamily } from './call-family'
import { defineFamily } from './grammar'
import { navigations } from './navigation-family'
import { requests } from './request-family'
import { toBeAtRoute, toHaveBlockedNavigationTo, toHaveRedirected } from './route-matchers'
import { readEvents } from './subjects/events'
import { readStore } from './subjects/store'
import { toHaveErrored } from './to-have-errored'
import { toHavePrompted } from './to-have-prompted'
import { toHaveWarned } from './to-have-warned'
import type { VueMatchers } from './types'

export type { ExpectedLocation, RequestDetails, VueMatchers } from './types'

function namesFor<Verb extends string>(verb: Verb) {
  return {
    any: `toHave${verb}`,
    times: `toHave${verb}Times`,
    last: `toHaveLast${verb}`,
    nth: `toHaveNth${verb}`,
    inOrder: `toHave${verb}InOrder`,
  } as const
}

const events = callFamily({ heading: 'Events', noun: 'event', read: readEvents, isSameName: isSameEvent })
const mutations = callFamily({
  heading: 'Mutations',
  noun: 'mutation',
  read: (subject) => readStore(subject, 'commit'),
})
const actions = callFamily({
  heading: 'Actions',
  noun: 'action',
  read: (subject) => readStore(subject, 'dispatch'),
})

/**
 * Every matcher, for `expect.extend`. The environment does this for you.
 *
 * @example
 * import { matchers } from 'vitest-environment-vue/matchers'
 * expect.extend(matchers)
 */
export const matchers: Record<
  keyof VueMatchers<void>,
  (subject: unknown, ...args: unknown[]) => { pass: boolean; message(): string }
> = {
  ...defineFamily(events, namesFor('Emitted')),
  ...defineFamily(mutations, namesFor('Committed')),
  ...defineFamily(actions, namesFor('Dispatched')),
  ...defineFamily(navigations, {
    ...namesFor('Navigated'),
    any: 'toHaveNavigatedTo',
    last: 'toHaveLastNavigatedTo',
    nth: 'toHaveNthNavigatedTo',
  } as const),
  ...defineFamily(requests, namesFor('Requested')),
  toBeAtRoute,
  toHaveRedirected,
  toHaveBlockedNavigationTo,
  toHaveWarned,
  toHaveErrored,
  toHavePrompted,
} satisfies Record<string, MatcherFunction<unknown[]>>

export default matchers
