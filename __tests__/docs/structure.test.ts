import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, repository } from '../support/project'

const importing = (path) => `import type { A } from '${path}'\nexport type B = A\nexport type { A }\n`
const wrong = {
  'environment/kernel/up.ts': '../libraries/any',
  'environment/libraries/up.ts': '../features/router/any',
  'environment/libraries/node.ts': 'node:fs',
  'environment/features/router/beside.ts': '../vuex/any',
  'environment/features/router/up.ts': '../../start',
  'environment/features/router/runner.ts': 'vitest',
  'environment/start.ts': '../matchers/any',
  'matchers/up.ts': '../presets/any',
  'matchers/node.ts': 'path',
  'presets/one.ts': './other',
  'presets/other.ts': './one',
}
const right = {
  'environment/features/router/down.ts': '../../kernel/any',
  'environment/features/router/own.ts': './any',
  'matchers/down.ts': '../environment/features/router/any',
  'presets/node.ts': 'node:fs',
}

test('the linter refuses each import that the architecture forbids, and no other', () => {
  const files = Object.entries({ ...wrong, ...right }).map(([file, path]) => [file, importing(path)])
  const config = readFileSync(join(repository, '.oxlintrc.json'), 'utf8')
  const { root } = createProject({ ...Object.fromEntries(files), '.oxlintrc.json': config }, { linked: [] })
  const linter = join(repository, 'node_modules/oxlint/bin/oxlint')

  const { stdout } = spawnSync(process.execPath, [linter, '--format=unix'], { cwd: root, encoding: 'utf8' })

  expect([...new Set(stdout.match(/^[\w/]+\.ts/gm))].sort()).toEqual(Object.keys(wrong).sort())
})
