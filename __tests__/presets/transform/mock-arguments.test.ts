import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { jestCases } from './jest-cases'

const price = { 'price.js': `exports.price = () => 'real'` }
const factory = `() => ({ price: () => 'mock' })`

jestCases({
  ...price,
  'tax.js': `exports.tax = () => 'real'`,
  'paths.js': `export { tax } from './tax'; export const PRICE = './price'`,
  'resolved.test.js': `
    const path = require.resolve('./price')
    jest.mock(path, ${factory})
    const { price } = require('./price')
    test('a path from require.resolve is mocked', () => expect(price()).toBe('mock'))`,
  'automock.test.js': `
    const { price } = require('./price')
    const path = require.resolve('./price')
    jest.mock(path)
    test('so is one with no factory, below its require', () => expect(jest.isMockFunction(price)).toBe(true))`,
  'computed.test.js': `
    import { price } from './price'
    import { join } from 'node:path'
    const folder = __dirname
    function locate(name) { return join(folder, name) }
    export const { path } = { path: locate('price.js') }
    jest.mock(\`\${path}\`, ${factory})
    test('a path goes up with the variables, functions and imports behind it', () => expect(price()).toBe('mock'))`,
  'imported.test.js': `
    import { price } from './price'
    import { PRICE, tax } from './paths'
    jest.mock(PRICE, ${factory})
    jest.mock('./tax', () => ({ tax: () => 'mock' }))
    test('the module that a path comes from gets the other mocks', () => expect([price(), tax()]).toEqual(['mock', 'mock']))`,
  'made.test.js': `
    import { price } from './price'
    import ghost from 'ghost'
    const returning = (value) => () => value
    const made = returning({ price: () => 'made' })
    const options = Object.freeze({ virtual: true })
    jest.mock('./price', made).mock('ghost', () => 'virtual', options)
    test('a factory and options may be computed too', () => expect([price(), ghost]).toEqual(['made', 'virtual']))`,
  'assigned.test.js': `
    let path = './tax'
    path = './price'
    jest.mock(path, ${factory})
    import { price } from './price'
    test('a call stays below an assignment to its path', () => expect(price()).toBe('mock'))`,
  'read.test.js': `
    import { price } from './price'
    const paths = { price: './price' }
    test('a test above the call may read its path', () => expect([price(), paths.price]).toEqual(['mock', './price']))
    jest.mock(paths.price, ${factory})`,
  'helper.test.js': `
    let path
    function choose() { path = './price' }
    choose()
    jest.mock(path, ${factory})
    const { price } = require('./price')
    test('a call stays below a function that assigns its path', () => expect(price()).toBe('mock'))`,
  'block.test.js': `
    test('a path goes up within its block', () => {
      const { price } = require('./price')
      const path = require.resolve('./price')
      jest.mock(path, ${factory})
      expect(price()).toBe('mock')
    })`,
})

test('a call that can neither go up nor stay fails, and says why', async () => {
  const { code, output } = await createProject({
    ...price,
    'late.test.js': `import { price } from './price'
      const paths = {}
      paths.price = './price'
      jest.mock(paths.price)
      test('runs', () => price())`,
  }).run('jest')

  expect(code).toBe(1)
  expect(output).toContain(
    'late.test.js:4:7: This call must run before the imports above it, but "paths" may not',
  )
})
