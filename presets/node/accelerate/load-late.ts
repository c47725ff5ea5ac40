import fs from 'node:fs'

// By the time of a late load, a test may have replaced what Node's loader reads files with, or the variable
// by which Vue picks its build.
function readSurroundings(env: NodeJS.ProcessEnv) {
  const { readFileSync, realpathSync, statSync } = fs
  return { files: { readFileSync, realpathSync, statSync }, mode: env.NODE_ENV }
}

function writeSurroundings(
  { files, mode }: ReturnType<typeof readSurroundings>,
  env: NodeJS.ProcessEnv,
): void {
  Object.assign(fs, files)
  if (mode === undefined) delete env.NODE_ENV
  else env.NODE_ENV = mode
}

/** Returns a function that calls `load` at most once, with the result that it would have had now. */
export function loadLate<Exports extends object>(load: () => Exports, env = process.env): () => Exports {
  const remembered = readSurroundings(env)
  let exports: Exports | undefined

  return () => {
    if (exports) return exports
    const current = readSurroundings(env)
    writeSurroundings(remembered, env)
    try {
      return (exports = load())
    } finally {
      writeSurroundings(current, env)
    }
  }
}
