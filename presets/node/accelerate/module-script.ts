import { Script, type ScriptOptions } from 'node:vm'

/** A script whose value is the module's function. The header has a line of its own, so no position moves. */
export function moduleScript(source: string, parameters: readonly string[], options: ScriptOptions): Script {
  return new Script(`(function (${parameters.join(', ')}) {\n${source}\n})`, {
    ...options,
    lineOffset: -1,
  })
}
