import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const commands = {
  jest: ['jest/bin/jest.js', '--json'],
  vitest: ['vitest/vitest.mjs', 'run', '--reporter=dot', '--reporter=json'],
}

/** Runs suites, and counts their tests from the runners' own reports. */
export class Tally {
  passed = 0
  failed = 0
  #rows = []

  /**
   * `root` is the project whose runner it is, and `through` a package manager's script that must start it.
   * A run that fails with no failed test, or has no test, counts as one failure.
   */
  run(title, runner, args, { root = process.cwd(), node = process.execPath, env, through } = {}) {
    console.log(`\n── ${title} ──\n`)
    const folder = mkdtempSync(join(tmpdir(), 'report-'))
    const report = join(folder, 'report.json')
    const [bin, ...flags] = commands[runner]
    const { status } = spawnSync(
      node,
      [
        ...(through ? [through, runner] : [join(root, 'node_modules', bin)]),
        ...flags,
        `--outputFile=${report}`,
        ...args,
      ],
      {
        cwd: root,
        env: { ...process.env, ...env },
        stdio: ['ignore', 'inherit', 'inherit'],
      },
    )
    const { numPassedTests = 0, numFailedTests = 0 } = existsSync(report)
      ? JSON.parse(readFileSync(report, 'utf8'))
      : {}
    rmSync(folder, { recursive: true })
    this.#add(title, numPassedTests, numFailedTests || Number(status !== 0 || numPassedTests === 0))
  }

  /** Counts a step that is not a suite as one test, which fails if `step` throws. Tells whether it passed. */
  check(title, step) {
    console.log(`\n── ${title} ──\n`)
    try {
      step()
    } catch (error) {
      console.error(error.message)
      this.#add(title, 0, 1)
      return false
    }
    this.#add(title, 1, 0)
    return true
  }

  skip(title, reason) {
    this.#rows.push(`skip ${title}: ${reason}`)
  }

  /** Ends the output with the line `N passed, N failed`. */
  finish() {
    console.log(`\n${this.#rows.join('\n')}\n\n${this.passed} passed, ${this.failed} failed`)
    process.exitCode = this.failed > 0 ? 1 : 0
  }

  #add(title, passed, failed) {
    this.passed += passed
    this.failed += failed
    this.#rows.push(`${failed > 0 ? 'FAIL' : 'ok  '} ${title}: ${passed} of ${passed + failed}`)
  }
}
