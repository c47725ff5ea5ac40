// Only a script's compiled code can be saved or shared, so a CommonJS module is put inside one, as a function.
import vm, { type ScriptOptions } from 'node:vm'

// Taken before a test can replace them.
const { Script } = vm
const { runInThisContext } = Script.prototype
const { toString: textOf } = Function.prototype
const { join } = Array.prototype
const { includes } = String.prototype
const { exec } = RegExp.prototype
const { apply } = Reflect

export const nodeParameters = ['exports', 'require', 'module', '__filename', '__dirname']

/** The header has a line of its own, which `lineOffset` takes back, so no position moves. */
const wrap = (source: string, parameters: readonly string[]): string =>
  `(function (${apply(join, parameters, [', '])}) {\n${source}\n})`

const OWN_NAME = /(?:^|[^'"`n])\/\/[#@]\s*sourceURL=/

/** V8 ignores `lineOffset` for a source that gives itself a name. */
const namesItself = (source: string): boolean =>
  apply(includes, source, ['sourceURL=']) && apply(exec, OWN_NAME, [source]) !== null

/**
 * The module's function, which `evaluate` makes from a script's code. Gives nothing for a module that would behave
 * differently so: one with a shebang or a name of its own, or with a stray bracket that closes the function early.
 */
export function moduleFunction<F>(
  source: string,
  parameters: readonly string[],
  evaluate: (code: string, position: { lineOffset: number }) => F,
): F | undefined {
  if (source[0] === '#' || namesItself(source)) return undefined
  const code = wrap(source, parameters)
  const made = evaluate(code, { lineOffset: -1 })
  return typeof made === 'function' && apply(textOf, made, []).length === code.length - 2 ? made : undefined
}

/** A script whose value is the module's function, on the same terms. */
export function moduleScript(
  source: string,
  parameters: readonly string[],
  options: ScriptOptions,
): vm.Script | undefined {
  // Code is saved only for a module that has passed the checks.
  if (options.cachedData) return new Script(wrap(source, parameters), { ...options, lineOffset: -1 })
  let script: vm.Script | undefined
  const made = moduleFunction(source, parameters, (code, position) => {
    script = new Script(code, { ...options, ...position })
    return apply(runInThisContext, script, [])
  })
  return made && script
}
