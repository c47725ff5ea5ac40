import { toVaporBuild, wantsVapor } from '../node/vapor-build'
import { isDeclaration } from './transform/file-kinds'
import { aliasCandidates } from './transform/project/alias-candidates'
import { forImport, needsEsBuild } from './transform/project/needs-es-build'
import { splitQuery, writeQueryModule } from './transform/project/query-modules'

interface ResolverOptions {
  basedir: string
  conditions?: string[]
  rootDir?: string
  defaultResolver(path: string, options: ResolverOptions): string
}

/** Jest's own resolution, plus tsconfig `paths`, `@/`, `.js` for a `.ts` file, `?raw` and `?url`. */
export function sync(request: string, options: ResolverOptions): string {
  const { path, query } = splitQuery(request)
  const found = resolveFile(path, options)
  const file = options.conditions?.includes(wantsVapor) ? toVaporBuild(found) : found
  return query ? writeQueryModule(file, query, options.rootDir ?? process.cwd()) : file
}

function resolveFile(request: string, options: ResolverOptions): string {
  const { conditions = [] } = options
  let failure: unknown
  for (const candidate of aliasCandidates(request, options.basedir, options.rootDir)) {
    for (const path of withTypeScriptTwins(candidate)) {
      try {
        const file = options.defaultResolver(path, options)
        if (needsEsBuild(path, file, conditions))
          return options.defaultResolver(path, { ...options, conditions: forImport(conditions) })
        // `paths` often points a package's name at its types, which cannot run.
        if (path === request || !isDeclaration(file)) return file
      } catch (error) {
        if (path === request) failure = error
      }
    }
  }
  // An `import` that became a `require` must still find a package that exports nothing for `require`.
  if (request.startsWith('.') || !conditions.includes('require') || conditions.includes('import'))
    throw failure
  return options.defaultResolver(request, { ...options, conditions: [...conditions, 'import'] })
}

/** TypeScript has sources import each other by the names of their output. */
function withTypeScriptTwins(path: string): string[] {
  const twin = path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')
  if (twin === path) return [path]
  return twin.endsWith('.ts') ? [path, twin, `${twin}x`] : [path, twin]
}
