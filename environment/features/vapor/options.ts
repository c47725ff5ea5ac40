import type { OptionTable } from '../../kernel/options'
import { aBoolean } from '../../kernel/validate'

export interface VaporOptions {
  /** Load a build of Vue 3.6 that has Vapor, so that `mount` and `render` take Vapor components. Default: `false`. */
  vapor?: boolean
}

export const vaporOptionTable: OptionTable<VaporOptions> = { vapor: [false, aBoolean] }

/** @internal */
export const howToTurnVaporOn =
  'Turn on the option `vapor`: vueTest({ vapor: true }) under Vitest, or createJestPreset({ vapor: true }) under Jest.'

/**
 * Those of Vue's functions that only a build with Vapor has, and that code calls by hand.
 * @internal
 */
export const vaporFunctions = /^(?:defineVapor\w+|createVapor(?:SSR)?App)$/

/** @internal */
export function checkVaporVersion(version: string | undefined): void {
  if (version && /^3\.[0-5]\./.test(version))
    throw new Error(
      `The option \`vapor\` needs Vue 3.6 or later, and this project has Vue ${version}.\nUpgrade Vue, or leave the option out.`,
    )
}
