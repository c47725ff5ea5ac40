import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { start } from './programs.mjs'

const commands = {
  jest: ['jest/bin/jest.js', '--json'],
  vitest: ['vitest/vitest.mjs', 'run', '--reporter=dot', '--reporter=json'],
}

/**
 * Runs suites, and counts their tests from the runners' own reports. Steps may run side by side, so each prints one
 * line as it ends, after its whole output if it failed.
 */
export class Tally {
  passed = 0
  failed = 0
  #failures = []

  /**
   * `root` is the project whose runner it is, and `through` a package manager's script that must start it.
   * A run that fails with no failed test, or has no test, counts as one failure.
   */
  async run(title, runner, args, { root = process.cwd(), node = process.execPath, env, through } = {}) {
    const end = this.#begin(title)
    const folder = mkdtempSync(join(tmpdir(), 'report-'))
    const report = join(folder, 'report.json')
    const [bin, ...flags] = commands[runner]
    const script = through ? [through, runner] : [join(root, 'node_modules', bin)]
    const { status, output } = await start(
      root,
      node,
      [...script, ...flags, `--outputFile=${report}`, ...args],
      env,
    )
    const { numPassedTests = 0, numFailedTests = 0 } = existsSync(report)
      ? JSON.parse(readFileSync(report, 'utf8'))
      : {}
    rmSync(folder, { recursive: true })
    end(numPassedTests, numFailedTests || Number(status !== 0 || numPassedTests === 0), output)
  }

  /** Counts a step that is not a suite as one test, which fails if `step` rejects. Tells whether it passed. */
  async check(title, step) {
    const end = this.#begin(title)
    try {
      await step()
    } catch (error) {
      end(0, 1, error.message)
      return false
    }
    end(1, 0)
    return true
  }

  /** Ends the output with the line `N passed, N failed`. */
  finish() {
    console.log(['', ...this.#failures, `${this.passed} passed, ${this.failed} failed`].join('\n'))
    process.exitCode = this.failed > 0 ? 1 : 0
  }

  #begin(title) {
    const began = performance.now()
    return (passed, failed, output) => {
      this.passed += passed
      this.failed += failed
      const row = `${title}: ${passed} of ${passed + failed} (${Math.round((performance.now() - began) / 1000)} s)`
      if (failed === 0) return console.log(`ok   ${row}`)
      console.log(`\n── ${title} ──\n\n${output}\nFAIL ${row}`)
      this.#failures.push(`FAIL ${row}`)
    }
  }
}
