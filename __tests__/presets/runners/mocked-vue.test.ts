import { expect, test } from 'vitest'
import { createProject } from '../../support/project'

const afterSetupFile = (mock, body) => `const { mount } = require('@vue/test-utils')
  const { mockRouter } = require('vitest-environment-vue')
  jest.doMock('vue'${mock})
  ${body}`

test('under Jest, a mock of vue that the router or a store cannot use fails only a test that asks for them', async () => {
  const { code, output, tests } = await createProject({
    'part.test.js': afterSetupFile(
      ', () => ({ markRaw: (value) => value })',
      `test('a part', () => expect(require('vue').markRaw(1)).toBe(1))
      test('mounts', () => expect(mount({ render: () => 'text' }).text()).toBe('text'))
      test('says why', () => expect(mockRouter).toThrow(/vitest-environment-vue could not load[^]*keep the real exports/))`,
    ),
    'all.test.js': afterSetupFile(
      '',
      `test('automatic', () => expect(mount({ render: () => 'text' }).text()).toBe('text'))`,
    ),
    'most.test.js': afterSetupFile(
      `, () => ({ ...jest.requireActual('vue'), onMounted() {} })`,
      `test('keeps its router', () => expect(mount({ template: '<p>{{ $route.path }}</p>' }).text()).toBe('/'))`,
    ),
  }).run('jest', ['-i'])

  expect([code, Object.keys(tests).length], output).toEqual([0, 5])
})
