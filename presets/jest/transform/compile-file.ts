import { extname } from 'node:path'
import { Draft } from './draft'
import type { Output } from './draft'
import { isAsset, isDeclaration, isStyle } from './file-kinds'
import type { Job } from './job'
import { assetUrl } from './project/asset-url'
import { cleanText } from './project/read-text'
import { compileScript } from './script/compile-script'
import { compileComponent } from './sfc/compile-component'
import { compileStylesheet } from './styles/compile-stylesheet'

export function compileFile(job: Job): Output {
  const { filename } = job
  if (isAsset(filename)) {
    return { code: `module.exports = ${JSON.stringify(assetUrl(filename, job.config.rootDir))}` }
  }
  if (isStyle(filename)) return { code: compileStylesheet(job) }
  // Coverage reaches these when the user's `coveragePathIgnorePatterns` replaces ours.
  if (isDeclaration(filename)) return { code: '' }

  const source = cleanText(job.source, filename)
  const { draft, lang } = filename.endsWith('.vue')
    ? compileComponent(source, job)
    : { draft: new Draft(source, [{ filename, source }]), lang: extname(filename).slice(1) }
  compileScript(draft, lang, job)
  return draft.finish(job.instrument)
}
