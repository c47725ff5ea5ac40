// Jest asks for a key before compiling, but only compiling shows which other files the output depends on.
// So each compilation leaves a list of them beside Jest's cache, and the next key checks that list.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { digest } from '../digest'
import { isAsset, isStyle, isTypeScript, requireContextPattern } from '../file-kinds'
import type { Job } from '../job'
import { locateVue } from '../project/locate-vue'
import { tsconfigFor } from '../project/tsconfig'
import { writeAtomically } from '../../../node/write-atomically'
import { fingerprint } from './inputs'
import type { Input } from './inputs'

interface InputList {
  inputs: Input[]
  fingerprint: string
  /** Empty at first, so the key that was given before the list existed stays valid. */
  generation: string
}

// The code as well as the version, since an install from git changes one without the other.
const ourVersion = digest(
  readFileSync(import.meta.filename),
  readFileSync(join(import.meta.dirname, '../../package.json')),
  process.versions.node,
)

export function cacheKey(job: Job): string {
  const key = ownKey(job)
  return mayHaveInputs(job) ? key + currentGeneration(listPath(key, job)) : key
}

/** Call after compiling. */
export function rememberInputs(job: Job): void {
  if (job.inputs.length === 0) return
  const path = listPath(ownKey(job), job)
  const inputs = [...new Set(job.inputs)]
  const list: InputList = { inputs, fingerprint: fingerprint(inputs), generation: currentGeneration(path) }
  writeAtomically(path, JSON.stringify(list))
}

function ownKey({ filename, source, config, options, esm, instrument }: Job): string {
  const isComponent = filename.endsWith('.vue')
  const tsconfig = isComponent || isTypeScript(filename) ? tsconfigFor(dirname(filename)) : undefined
  const settings = [
    config.rootDir,
    config.moduleNameMapper,
    options,
    esm,
    instrument,
    tsconfig?.compilerOptions,
    isComponent && locateVue(filename, config.rootDir).version,
  ]
  return digest(ourVersion, filename, isAsset(filename) ? '' : source, JSON.stringify(settings))
}

function mayHaveInputs({ filename, source }: Job): boolean {
  if (filename.endsWith('.vue') || isStyle(filename)) return true
  return /\bimport\s*\.\s*meta\b/.test(source) || requireContextPattern.test(source)
}

function listPath(key: string, job: Job): string {
  return join(job.config.cacheDirectory, 'vitest-environment-vue', `${key}.json`)
}

function currentGeneration(path: string): string {
  if (!existsSync(path)) return ''
  const list = JSON.parse(readFileSync(path, 'utf8')) as InputList
  const now = fingerprint(list.inputs)
  // Chained, so that going back to an earlier state compiles again and renews the list.
  return now === list.fingerprint ? list.generation : digest(list.generation, now)
}
