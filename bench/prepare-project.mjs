import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { generateApp } from './generate-app.mjs'
import { configFiles } from './setups.mjs'

const repository = join(import.meta.dirname, '..')

// ts-jest refuses TypeScript 7, the vue3-jest recipe cannot load Vue Router 5, and the newest jsdom needs Node 22.
const dependencies = {
  '@babel/core': '7.29.21',
  '@lucide/vue': '1.95.0',
  '@swc/core': '1.16.31',
  '@swc/jest': '0.2.39',
  '@vitejs/plugin-vue': '6.1.2',
  '@vitest/coverage-v8': '4.1.12',
  '@vue/test-utils': '2.6.0',
  '@vue/vue3-jest': '29.2.6',
  'babel-jest': '30.5.2',
  'happy-dom': '21.0.4',
  jest: '30.5.2',
  'jest-environment-jsdom': '30.5.2',
  jsdom: '29.1.1',
  'ts-jest': '29.4.15',
  typescript: '5.9.3',
  vite: '8.4.4',
  vitest: '4.1.12',
  vue: '3.5.48',
  'vue-router': '4.6.5',
  vuetify: '3.12.0',
  vuex: '4.1.0',
}

function npm(args, cwd) {
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] })
}

function write(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
}

/** Installs the peers, and this package from its tarball, as a user would get it. */
export function installPackages(root) {
  const { name, version } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))
  write(root, { 'package.json': JSON.stringify({ name: 'bench', private: true, dependencies }, null, 2) })
  npm(['pack', `--pack-destination=${root}`], repository)
  // Otherwise npm would keep an earlier build of the same version.
  rmSync(join(root, 'node_modules', name), { recursive: true, force: true })
  // vue3-jest asks for Jest 29, though it runs under 30.
  npm(['install', '--legacy-peer-deps', '--no-audit', '--no-fund', `./${name}-${version}.tgz`], root)
}

export function writeApp(root, fileCount) {
  for (const folder of ['src', 'tests']) rmSync(join(root, folder), { recursive: true, force: true })
  write(root, { ...generateApp(fileCount), ...configFiles })
}
