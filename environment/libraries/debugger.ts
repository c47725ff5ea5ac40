// What only a debugger can read of a value. A session within the process answers at once.
import type { NodeAccess } from '../kernel/host'
import { during, replace } from '../kernel/intercept'
import { orElse } from '../kernel/read-safely'

export interface PromiseState {
  type: 'pending' | 'fulfilled' | 'rejected'
  value?: unknown
}

interface Debugger {
  ask(method: string, parameters: object): any
  /** The id of the object at a path in the box, such as `.promise`. */
  find(path: string): string
  /** A hidden field of an object, such as `[[PromiseState]]`. */
  hidden(objectId: string, name: string): any
}

const KEY = '__vitestEnvironmentVueBox'

/** Gives nothing where Node has no inspector. */
function inspect<T>(node: NodeAccess, box: object, work: (tools: Debugger) => T): T | undefined {
  return orElse(() => {
    const session = new (node.require('node:inspector').Session)()
    session.connect()
    const ask: Debugger['ask'] = (method, parameters) => {
      let answer: unknown
      session.post(`Runtime.${method}`, parameters, (_: unknown, given: unknown) => (answer = given))
      return answer
    }
    const find: Debugger['find'] = (path) => ask('evaluate', { expression: KEY + path }).result.objectId
    const hidden: Debugger['hidden'] = (objectId, name) =>
      ask('getProperties', { objectId, ownProperties: true }).internalProperties?.find(
        (one: { name: string }) => one.name === name,
      )?.value
    const remove = replace(node.global, KEY, box)
    return during(
      () => (remove(), session.disconnect()),
      () => work({ ask, find, hidden }),
    )
  }, undefined)
}

/** Jest's spies keep the promise that a call returned, and not how it ended. Gives nothing for what is not a native promise. */
export function stateOf(promise: unknown, node: NodeAccess): PromiseState | undefined {
  const box: { promise: unknown; value?: unknown } = { promise }
  return inspect(node, box, ({ ask, find, hidden }) => {
    const [state, result] = ['[[PromiseState]]', '[[PromiseResult]]'].map((name) =>
      hidden(find('.promise'), name),
    )
    const functionDeclaration = 'function (value) { this.value = value }'
    const given = [{ objectId: result.objectId, value: result.value }]
    ask('callFunctionOn', { objectId: find(''), functionDeclaration, arguments: given })
    return { type: state.value, value: box.value }
  })
}

/** For each function, an id of the script that it is written in. */
export function scriptsOf(functions: unknown[], node: NodeAccess): (string | undefined)[] | undefined {
  return inspect(node, functions, ({ find, hidden }) => {
    function scriptOf(objectId: string): string | undefined {
      const unbound = hidden(objectId, '[[TargetFunction]]')
      return unbound ? scriptOf(unbound.objectId) : hidden(objectId, '[[FunctionLocation]]')?.value.scriptId
    }
    return functions.map((_, at) => scriptOf(find(`[${at}]`)))
  })
}
