import type { Draft } from '../draft'
import type { Job } from '../job'
import { customElementTest } from '../sfc/custom-element-test'

interface Babel {
  transformSync(code: string, options: object): { code: string; map: { mappings: string } }
}

/** Vue's JSX (`v-model`, `v-slots`, children as slots) exists only as a Babel plugin, which Vite uses too. */
export function compileJsx(draft: Draft, job: Job): void {
  const { transformSync } = require('@babel/core') as Babel
  const plugin = [
    require.resolve('@vue/babel-plugin-jsx'),
    { isCustomElement: customElementTest(job.options) },
  ]
  try {
    const { code, map } = transformSync(draft.code, {
      babelrc: false,
      configFile: false,
      browserslistConfigFile: false,
      highlightCode: false,
      inputSourceMap: false,
      sourceMaps: true,
      plugins: [plugin],
    })
    draft.advance(code, map.mappings)
  } catch (error) {
    const { pos = 0, message } = error as Error & { pos?: number }
    throw draft.errorAt(pos, message.split('\n')[0]!.replace(/^unknown(?: file)?: | \(\d+:\d+\):?$/g, ''))
  }
}
