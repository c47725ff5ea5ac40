import { cpSync, existsSync, readdirSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, repository } from '../support/project'
import { manual, read } from './pages'

const pages = [...manual, 'CONTRIBUTING.md']
const blocksOf = (page) => [...read(page).matchAll(/^```[jt]s\n(.*?)^```/gms)].map(([, code]) => code)

// A block that declares a test is run beside the example shop, under the README's two configs.
// One that begins with its own path, or that needs Nuxt, belongs to another project.
const examples = pages.flatMap((page) =>
  blocksOf(page)
    .filter((code) => /^(test|describe)[.(]/m.test(code) && /^import /m.test(code))
    .filter((code) => !/^\/\/ \S+\/\S+\n|from '(@nuxt\/|#|~\/)/.test(code))
    .map((code, index) => [`tests/${page.replace(/\W/g, '-')}-${index + 1}.test.ts`, code]),
)
const configs = blocksOf('README.md').flatMap((code) => {
  const name = /^\/\/ (\w+\.config\.\w+)\n/.exec(code)?.[1]
  return name ? [[name, code]] : []
})

test.each([
  ['jest', ['-c', 'jest.config.cjs']],
  ['vitest', ['-c', 'vitest.config.ts']],
])('the examples pass under %s', async (runner, args) => {
  expect(configs.map(([name]) => name)).toEqual(['vitest.config.ts', 'jest.config.cjs'])
  const project = createProject(Object.fromEntries([...configs, ...examples]))
  cpSync(join(repository, 'examples/shop/src'), join(project.root, 'src'), { recursive: true })

  const { code, output, tests } = await project.run(runner, args)

  expect(code, output).toBe(0)
  expect(Object.keys(tests).length).toBeGreaterThanOrEqual(examples.length)
  expect(output).not.toContain('warn]')
})

test.each(pages)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page
      return !existsSync(join(repository, path)) || (anchor && !anchorsOf(path).includes(anchor))
    },
  )
  expect(broken.map(([link]) => link)).toEqual([])
})

test.each(manual)('%s links only to files that are installed with it', (page) => {
  const packed = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files]
  const targets = [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, file]) =>
    posix.join(posix.dirname(page), file),
  )
  expect(targets.filter((path) => !packed.some((entry) => `${path}/`.startsWith(`${entry}/`)))).toEqual([])
})

test('each message that the troubleshooting page quotes is one of ours', () => {
  const bundles = readdirSync(join(repository, 'dist'), { recursive: true }).filter((file) =>
    /\.[cm]js$/.test(file),
  )
  const code = bundles.map((file) => read(`dist/${file}`)).join('\n')
  const quoted = [...read('docs/troubleshooting.md').matchAll(/^\| (`.*?`) +\|/gm)].flatMap(([, cell]) =>
    cell.slice(1, -1).split('`, `'),
  )
  expect(quoted).not.toEqual([])
  expect(quoted.filter((message) => !code.includes(message))).toEqual([])
})
