import { relative, sep } from 'node:path'
import type * as Compiler from 'vue/compiler-sfc'
import { digest } from '../digest'
import type { Job } from '../job'
import { loadUserModule } from '../project/load-user-module'
import { locateVue } from '../project/locate-vue'
import { sourceError } from '../source-error'
import type { Component } from './component'
import { customElementTest } from './custom-element-test'

export function parseComponent(source: string, job: Job): Component {
  const { filename, options, config } = job
  const compiler = require(locateVue(filename, config.rootDir).compiler) as typeof Compiler
  const compilerOptions = templateOptions(job)
  const file = { filename, source }

  const { descriptor, errors } = compiler.parse(source, { filename, templateParseOptions: compilerOptions })
  // Vue keeps descriptors by the text of their options, which cannot tell two functions apart.
  compiler.parseCache.clear()
  const [error] = errors
  if (error) {
    const { line, column } = ('loc' in error && error.loc?.start) || { line: 1, column: 1 }
    throw sourceError(error.message, file, { line, column: column - 1 })
  }

  const id = digest(relative(config.rootDir, filename).replaceAll(sep, '/')).slice(0, 8)
  const scoped = options.scopeIds !== false && descriptor.styles.some((style) => style.scoped)
  const vapor = 'vapor' in descriptor && descriptor.vapor === true
  return { job, file, compiler, compilerOptions, descriptor, id, scoped, vapor }
}

function templateOptions(job: Job): Compiler.CompilerOptions {
  const given = job.options.compilerOptions ?? {}
  const own: Compiler.CompilerOptions =
    typeof given === 'string' ? loadUserModule(given, 'compilerOptions', job) : given
  const isListed = customElementTest(job.options)
  return { ...own, isCustomElement: (tag) => isListed(tag) || own.isCustomElement?.(tag) }
}
