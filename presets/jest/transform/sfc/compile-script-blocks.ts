import { resolve } from 'node:path'
import type { BindingMetadata, SFCScriptBlock } from 'vue/compiler-sfc'
import { blockError } from './block-content'
import type { Component } from './component'
import { decodeMappings } from './decode-mappings'
import type { Piece } from './piece'
import { withTypeImports } from './vue-type-imports'

export interface Script extends Piece {
  lang: string
  bindings?: BindingMetadata
  /** An expression for the component. */
  value: string
  /** The statement that exports the finished component. */
  exportAs(name: string): string
}

const esModule = { value: '_sfc_main', exportAs: (name: string) => `export default ${name}` }

const commonJs = {
  value: '(module.exports.default ?? module.exports)',
  // Such a component is required both with and without `.default`.
  exportAs: (name: string) =>
    `if (!module.exports.default) globalThis.Object.defineProperty(module.exports = ${name}, 'default', { value: ${name}, configurable: true, writable: true })`,
}

export function compileScriptBlocks(component: Component): Script {
  const { descriptor, job } = component
  const block = descriptor.scriptSetup ?? descriptor.script
  if (!block) {
    // Vue drops an empty block, but its `lang` still allows TypeScript in the template.
    const lang = /<script\b[^>]*\blang=["']?tsx?\b/.test(descriptor.source) ? 'ts' : 'js'
    return { ...esModule, lang, code: 'const _sfc_main = {}', mappings: [] }
  }

  const lang = languageOf(block)
  if (!/^[jt]sx?$/.test(lang)) {
    throw blockError(`<script lang="${lang}"> is not supported. Use js, jsx, ts or tsx.`, block, component)
  }
  if (block.src) {
    const request = JSON.stringify(block.src)
    // A copy, since two components may share a script and differ in their templates.
    const code = `import _sfc_src from ${request}; export * from ${request}; const _sfc_main = typeof _sfc_src === 'object' ? { ..._sfc_src } : _sfc_src`
    return { ...esModule, lang, code, mappings: [[[0, 0, block.loc.start.line - 1, 0]]] }
  }

  const compiled = compile(component, lang)
  const script = {
    lang,
    code: compiled.content,
    mappings: decodeMappings(compiled.map),
    bindings: compiled.bindings,
  }
  if (descriptor.scriptSetup || !assignsExports(compiled, block)) return { ...script, ...esModule }
  if (!job.esm) return { ...script, ...commonJs }
  const shim = [
    "import { createRequire as _sfc_createRequire } from 'node:module'",
    'var module = { exports: {} }, exports = module.exports, require = _sfc_createRequire(import.meta.url);\n',
  ].join('; ')
  return {
    ...script,
    ...esModule,
    value: commonJs.value,
    code: shim + script.code,
    mappings: [[], ...script.mappings],
  }
}

function assignsExports({ scriptAst = [] }: SFCScriptBlock, { content }: SFCScriptBlock): boolean {
  const isEsModule = scriptAst.some(({ type }) => type.startsWith('Export'))
  return !isEsModule && /\bmodule\s*\.\s*exports\b|\bexports\s*\.\s*default\b/.test(content)
}

function compile(component: Component, lang: string): SFCScriptBlock {
  const { compiler, descriptor, job, id, compilerOptions } = component
  const {
    globalTypeFiles = [],
    babelParserPlugins = [],
    ...options
  } = (job.options.script ?? {}) as {
    globalTypeFiles?: string[]
    babelParserPlugins?: never[]
  }
  // Vue CLI allows JSX in a block that does not say so, and JSX changes the meaning of no JavaScript.
  for (const block of [descriptor.script, descriptor.scriptSetup]) {
    if (block) block.lang = languageOf(block).replace(/^js$/, 'jsx')
  }
  const typeFiles = globalTypeFiles.map((path) => resolve(job.config.rootDir, path))
  return withTypeImports(component, (fs) =>
    compiler.compileScript(descriptor, {
      ...options,
      id,
      fs,
      genDefaultAs: '_sfc_main',
      templateOptions: { compilerOptions },
      globalTypeFiles: typeFiles,
      babelParserPlugins: lang.startsWith('js')
        ? ['decorators-legacy', ...babelParserPlugins]
        : babelParserPlugins,
    }),
  )
}

function languageOf({ lang = 'js' }: SFCScriptBlock): string {
  return lang.replace(/^typescript$/, 'ts').replace(/^javascript$/, 'js')
}
