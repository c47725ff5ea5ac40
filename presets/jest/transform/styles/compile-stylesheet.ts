import { extname } from 'node:path'
import type { Job } from '../job'
import { cleanText } from '../project/read-text'
import { classMapExpression, collectClasses, plainNames } from './collect-classes'

/** An imported stylesheet is an empty module, or its class names if it is a CSS module. */
export function compileStylesheet(job: Job): string {
  const { filename } = job
  if (!/\.module\.\w+$/.test(filename)) return 'module.exports = {}'
  const classes = new Set<string>()
  collectClasses(cleanText(job.source, filename), extname(filename).slice(1), filename, job, classes)
  // Jest's ES module loader learns a CommonJS file's named exports from assignments like these.
  const names = plainNames(classes).map(
    (name) => `module.exports[${JSON.stringify(name)}] = ${JSON.stringify(name)}`,
  )
  return [`module.exports = ${classMapExpression(classes)}`, ...names].join(';\n')
}
