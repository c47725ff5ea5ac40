// Draws docs/failure.svg from what Jest prints for the demo's failing test.
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'

const { stderr } = spawnSync(
  process.execPath,
  ['../../node_modules/jest/bin/jest.js', '--testMatch=**/*.demo.ts'],
  {
    cwd: 'examples/shop',
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '1' },
  },
)
const lines = stderr.split('\n')
const start = lines.findIndex((line) => line.includes('●'))
const message = lines.slice(start, lines.findIndex((line, index) => index > start && line.includes(' |')) - 1)

const colours = { 31: '#ff7b72', 32: '#7ee787', 39: '#e6edf3' }
const rows = message.map((line, index) => {
  let colour = colours[39]
  // oxlint-disable-next-line no-control-regex
  const spans = line.split(/\u001B\[(\d+)m/).map((part, at) => {
    if (at % 2 === 1) colour = colours[part] ?? colour
    return at % 2 === 0 && part
      ? `<tspan fill="${colour}">${part.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</tspan>`
      : ''
  })
  return `<text y="${30 + index * 20}" xml:space="preserve">${spans.join('')}</text>`
})

writeFileSync(
  'docs/failure.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" width="740" height="${rows.length * 20 + 30}" font-family="monospace" font-size="14">
<rect width="100%" height="100%" rx="6" fill="#0d1117"/>
${rows.join('\n')}
</svg>
`,
)
