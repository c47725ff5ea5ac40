import { ResolverFactory } from 'unrs-resolver'
import type { NapiResolveOptions } from 'unrs-resolver'
import type { Job, ProjectConfig } from '../job'
import { scriptExtensions, styleExtensions } from '../file-kinds'
import { aliasCandidates } from './alias-candidates'

export type AliasConfig = Pick<ProjectConfig, 'rootDir' | 'moduleNameMapper'>

const purposes = {
  source: { extensions: scriptExtensions.map((name) => `.${name}`) },
  style: {
    extensions: styleExtensions.map((name) => `.${name}`),
    conditionNames: ['sass', 'less', 'style'],
    mainFields: ['sass', 'less', 'style'],
    mainFiles: ['index', '_index'],
  },
  types: {
    extensions: ['.ts', '.tsx', '.d.ts', '.mts', '.d.mts', '.cts', '.d.cts'],
    extensionAlias: {
      '.js': ['.ts', '.tsx', '.d.ts'],
      '.mjs': ['.mts', '.d.mts', '.d.ts'],
      '.cjs': ['.cts', '.d.cts', '.d.ts'],
    },
    conditionNames: ['types', 'import', 'require'],
    mainFields: ['types', 'typings', 'main'],
  },
} satisfies Record<string, NapiResolveOptions>

/** Resolves a file that is read while compiling, through the same aliases as an import at run time. */
export function findFile(request: string, directory: string, purpose: keyof typeof purposes, job: Job) {
  // A resolver remembers what it saw on disk, which a watch run outlives.
  const resolver = new ResolverFactory(purposes[purpose])
  for (const candidate of expandAliases(request, directory, job.config)) {
    const { path } = resolver.sync(directory, candidate)
    if (path) return path
  }
  return undefined
}

/** What a request may stand for, by `moduleNameMapper` and then by the resolver's rules. */
export function expandAliases(request: string, directory: string, config: AliasConfig): string[] {
  const mapped = config.moduleNameMapper.flatMap(([pattern, targets]) => {
    const match = new RegExp(pattern).exec(request)
    if (!match) return []
    return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, group) => match[group] ?? ''))
  })
  // Mappers often send every style or image to one stub module, which is not the file that is meant.
  const isStub = (target: string) => /\.\w+$/.test(request) && !target.endsWith(request.replace(/^.*\./, '.'))
  return [
    ...mapped.filter((target) => !isStub(target)),
    ...aliasCandidates(request, directory, config.rootDir),
  ]
}
