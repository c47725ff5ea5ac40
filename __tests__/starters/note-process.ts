// Each starter's test files import this, so that scripts/starters-run.mjs can tell whether they shared a process.
/// <reference types="node" />
import { appendFileSync } from 'node:fs'

if (process.env.PROCESS_NOTES) appendFileSync(process.env.PROCESS_NOTES, `${process.pid}\n`)
