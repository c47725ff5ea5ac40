// Copied to dist/setup.mts as it is. Vitest runs it through its module runner, for every test file.
import * as vitest from 'vitest'
import { setUp } from './vitest/dist/setup.mjs'

await setUp(vitest, (name) => import(/* @vite-ignore */ name))
