// Installs from the lockfile, unless that has been done. A script that imports this must load packages with `import()`.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {})

// npm notes there what it has installed.
const installed = packagesIn('node_modules/.package-lock.json')
const isComplete = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional, devOptional }]) =>
    path === '' || (path in installed ? installed[path].version === version : optional || devOptional),
)

if (!isComplete) {
  console.log('Installing from the lockfile.')
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', { shell: true, stdio: 'inherit' })
  if (status !== 0) process.exit(1)
}
