import { expect, test } from 'vitest'
import { createProject } from '../../support/project'

const env = { NODE_OPTIONS: '--experimental-vm-modules' }
const project = createProject({
  'names.test.ts': `
    test('jest', () => void jest.fn())
    test('require', () => void require('node:path'))
    test('__dirname', () => void { __dirname })
    test('asks first', () => void (typeof jest === 'undefined' || jest.fn()))
    test('has its own', () => expect(((module: number) => module)(1)).toBe(1))`,
  'global.test.ts': `
    import * as globals from '@jest/globals'
    Object.assign(globalThis, { jest: globals.jest })
    test('made it a global', () => void jest.fn())`,
})

test('under --experimental-vm-modules, a name of CommonJS fails with the setting that restores it', async () => {
  const { tests } = await project.run('jest', ['--runInBand'], env)

  for (const name of ['jest', 'require', '__dirname']) {
    expect(tests[name]?.failure).toContain(`ReferenceError: ${name} is not defined`)
    expect(tests[name]?.failure).toContain('set `extensionsToTreatAsEsm: []`')
  }
  for (const title of ['asks first', 'has its own', 'made it a global'])
    expect(tests[title]?.status).toBe('passed')
})

test('that setting restores them', async () => {
  project.write({
    'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', extensionsToTreatAsEsm: [] }`,
  })

  const { code, output } = await project.run('jest', ['--runInBand'], env)

  expect(code, output).toBe(0)
})
