import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { repository } from '../support/project'

export const read = (path) => readFileSync(join(repository, path), 'utf8')

/** The pages that are installed with the package. */
export const manual = [
  'README.md',
  ...readdirSync(join(repository, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

/** What stands between a heading and the next one of any level. */
export function sectionOf(page, title) {
  const sections = read(page).split(/^#+ /m)
  const section = sections.find((text) => text.startsWith(`${title}\n`))
  if (!section) throw new Error(`${page} has no heading "${title}".`)
  return section
}
