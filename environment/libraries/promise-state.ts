// Jest's spies keep the promise that a call returned, and not how it ended. Only a debugger can read that without waiting.
import type { NodeAccess } from '../kernel/host'
import { during, replace } from '../kernel/intercept'

export interface PromiseState {
  type: 'pending' | 'fulfilled' | 'rejected'
  value?: unknown
}

const KEY = '__vitestEnvironmentVuePromise'

/** Gives nothing for what is not a native promise, or where Node has no inspector. */
export function stateOf(promise: unknown, node: NodeAccess): PromiseState | undefined {
  const box: { promise: unknown; value?: unknown } = { promise }
  try {
    const session = new (node.require('node:inspector').Session)()
    session.connect()
    // A session within the process answers before `post` returns.
    const ask = (method: string, parameters: object): any => {
      let answer: unknown
      session.post(`Runtime.${method}`, parameters, (_: unknown, given: unknown) => (answer = given))
      return answer
    }
    const find = (expression: string): string => ask('evaluate', { expression }).result.objectId
    const remove = replace(node.global, KEY, box)
    return during(
      () => (remove(), session.disconnect()),
      () => {
        const { internalProperties } = ask('getProperties', {
          objectId: find(`${KEY}.promise`),
          ownProperties: true,
        })
        const [state, result] = ['[[PromiseState]]', '[[PromiseResult]]'].map(
          (name) => internalProperties.find((one: { name: string }) => one.name === name).value,
        )
        const functionDeclaration = 'function (value) { this.value = value }'
        const given = [{ objectId: result.objectId, value: result.value }]
        ask('callFunctionOn', { objectId: find(KEY), functionDeclaration, arguments: given })
        return { type: state.value, value: box.value }
      },
    )
  } catch {
    return undefined
  }
}
