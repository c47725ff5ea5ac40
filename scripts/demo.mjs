// Runs the example under both runners, then one test that is meant to fail.
import './install.mjs'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'

function run(title, [bin, ...args], expectedCode = 0) {
  console.log(`\n── ${title} ──\n`)
  const { status } = spawnSync(
    process.execPath,
    [join(import.meta.dirname, '../node_modules', bin), ...args],
    {
      cwd: join(import.meta.dirname, '../examples/shop'),
      stdio: 'inherit',
    },
  )
  if (status !== expectedCode) process.exit(1)
}

await import('./build.mjs')

run('The shop under Jest', ['jest/bin/jest.js'])
run('The same tests under Vitest', ['vitest/vitest.mjs', 'run'])
run('A test that fails on purpose', ['jest/bin/jest.js', '--testMatch=**/*.demo.ts'], 1)
console.log('\nThat failure was meant. The tests are in examples/shop/tests.')
