// Emits the declarations that the public entries reach, once for `import` and once for `require`.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, posix } from 'node:path'

const formats = { esm: 'module', cjs: 'commonjs' }

export function buildTypes() {
  const emitted = mkdtempSync(join(tmpdir(), 'declarations-'))
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', emitted]
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' })

  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
  const files = new Set(
    Object.values(exports).flatMap((entry) => entry.import?.types.replace('./dist/types/esm/', '') ?? []),
  )
  for (const file of files) {
    const text = readFileSync(join(emitted, file), 'utf8')
      // Node's resolution wants an extension.
      .replace(/(?<=from '|import\(['"])\.[^'"]*/g, (specifier) => {
        const target = posix.join(posix.dirname(file), specifier)
        const suffix = existsSync(join(emitted, `${target}.d.ts`)) ? '' : '/index'
        files.add(`${target}${suffix}.d.ts`)
        return `${specifier}${suffix}.js`
      })
      .replace(
        /^import .* from '(?:vue-router|pinia|@vue\/test-utils)';$/gm,
        '// @ts-ignore An optional peer.\n$&',
      )
    for (const format of Object.keys(formats)) write(`dist/types/${format}/${file}`, text)
  }
  for (const [format, type] of Object.entries(formats)) {
    write(`dist/types/${format}/package.json`, JSON.stringify({ type }))
  }
  rmSync(emitted, { recursive: true })
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}
