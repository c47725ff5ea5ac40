import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { AnyNode, CallExpression, Program } from 'acorn'
import { simple } from 'acorn-walk'
import MagicString from 'magic-string'
import { listFiles } from '../cache/inputs'
import type { Draft } from '../draft'
import { requireContextPattern } from '../file-kinds'
import type { Job } from '../job'
import { expandAliases } from '../project/find-file'
import { pathFrom } from '../project/locate-glob'
import { evaluateLiteral } from './evaluate-literal'
import { survey } from './survey'

/** Builds the context when the call runs. Like webpack's, it also finds a file by its name without the extension. */
const createContext = `function __requireContext({ problem, folder, keys, filter, isAsync }) {
  if (problem) throw new globalThis.Error(problem);
  const locate = (key) => {
    const found = keys.includes(key) ? key : new globalThis.RegExp(...filter).test(key) &&
      keys.find((it) => [key, key + '/index'].includes(it.replace(/\\.\\w+$/, '')));
    if (found) return folder + found.slice(2);
    throw globalThis.Object.assign(new globalThis.Error("Cannot find module '" + key + "'"), { code: 'MODULE_NOT_FOUND' });
  };
  const load = isAsync ? async (key) => require(locate(key)) : (key) => require(locate(key));
  return globalThis.Object.assign(load, { id: folder, keys: () => [...keys], resolve: (key) => require.resolve(locate(key)) });
}`

/** Supplies webpack's `require.context`, with the files that are there now. Returns whether the code changed. */
export function expandRequireContext(draft: Draft, program: Program, job: Job): boolean {
  if (job.esm || !requireContextPattern.test(draft.code)) return false
  const { meanings } = survey(program)
  const isRequireContext = (node: AnyNode) =>
    node.type === 'MemberExpression' &&
    /^require\s*\.\s*context$/.test(draft.code.slice(node.start, node.end)) &&
    !meanings.get(node.object)

  const calls: CallExpression[] = []
  let bringsItsOwn = false
  simple(program, {
    CallExpression: (node) => void (isRequireContext(node.callee) && calls.push(node)),
    AssignmentExpression: ({ left }) => void (bringsItsOwn ||= isRequireContext(left)),
  })
  if (bringsItsOwn || calls.length === 0) return false

  const edits = new MagicString(draft.code)
  for (const call of calls)
    edits.update(call.start, call.end, `__requireContext(${JSON.stringify(describe(call, job))})`)
  draft.apply(edits.append(`\n;${createContext}`))
  return true
}

/** A problem is thrown only if the call runs, since code that is shared with other bundlers often guards it. */
function describe(call: CallExpression, job: Job): object {
  const [request, isDeep = true, filter = /^\.\/.*$/, mode = 'sync'] = call.arguments.map((node) =>
    evaluateLiteral(node, () => null),
  )
  if (typeof request !== 'string' || isDeep === null || !(filter instanceof RegExp) || mode === null) {
    return { problem: 'The arguments of require.context must be literals, as under webpack.' }
  }
  const candidates = foldersFor(request, job)
  const folder = candidates.find((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory())
  const globIn = (cwd: string) => ({ cwd, patterns: [isDeep ? '**/*' : '*'], ignore: [], dot: false })
  if (!folder) {
    job.inputs.push(...candidates.map(globIn))
    return { problem: `require.context cannot find the folder "${request}" from ${job.filename}.` }
  }
  job.inputs.push(globIn(folder))
  return {
    folder: pathFrom(dirname(job.filename), join(folder, 'file')).slice(0, -'file'.length),
    keys: listFiles(globIn(folder))
      .map((file) => pathFrom(folder, file))
      .filter((key) => key.search(filter) !== -1),
    filter: [filter.source, filter.flags],
    isAsync: mode !== 'sync' && mode !== 'weak',
  }
}

function foldersFor(request: string, { filename, config }: Job): string[] {
  const here = dirname(filename)
  if (request.startsWith('.')) return [resolve(here, request)]
  const packageFolders = createRequire(filename).resolve.paths(request) ?? []
  return expandAliases(request.replace(/\/?$/, '/'), here, config).flatMap((path) =>
    isAbsolute(path) ? [path] : packageFolders.map((folder) => join(folder, path)),
  )
}
