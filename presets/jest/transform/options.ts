/**
 * What `createJestPreset` takes. Jest copies its configuration to workers as JSON, so anything that is a
 * function lives in a CommonJS module and is named here by its path, from Jest's `rootDir`.
 *
 * @example
 * createJestPreset({ customElements: [/^ion-/], alias: { '~': './src' } })
 */
export interface JestPresetOptions {
  /**
   * Options of Vue's template compiler, or the path of a module that exports them.
   * @example { whitespace: 'preserve', comments: false }
   */
  compilerOptions?: Record<string, unknown> | string
  /**
   * Options of Vue's `<script>` compiler, as under `script` in Vite's Vue plugin.
   * @example { globalTypeFiles: ['./src/global.d.ts'] }
   */
  script?: Record<string, unknown>
  /**
   * Tags that are not Vue components.
   * @example ['my-map', /^ion-/]
   */
  customElements?: (string | RegExp)[]
  /**
   * Import prefixes and what they stand for. The `paths` of a tsconfig or jsconfig need no entry.
   * @example { '~': './src', lodash: 'lodash-es' }
   */
  alias?: Record<string, string>
  /**
   * The module that compiles each kind of custom block; see {@link BlockHandler}. Other blocks are ignored.
   * @example { i18n: './test/i18n-block.cjs' }
   */
  blocks?: Record<string, string>
  /**
   * The module that has a say in the `<style module>` blocks of a `lang`; see {@link StyleHandler}.
   * @example { scss: './test/themed-scss.cjs' }
   */
  styles?: Record<string, string>
  /**
   * Options of pug.
   * @example { basedir: './src' }
   */
  pug?: Record<string, unknown>
  /**
   * `false` leaves the `data-v-…` attributes of `<style scoped>` out, as snapshots made by vue3-jest do.
   * @default true
   */
  scopeIds?: boolean
  /**
   * `false` leaves it to `transformIgnorePatterns` alone which files in `node_modules` are compiled.
   * @default true
   */
  compileDependencies?: boolean
  /**
   * Load a build of Vue 3.6 that has Vapor, so that `mount` and `render` take Vapor components.
   * @default false
   */
  vapor?: boolean
}

/**
 * The exports of a module named in `blocks`. Handlers written for vue3-jest have this shape.
 *
 * @example
 * exports.process = ({ blocks, componentNamespace }) =>
 *   `${componentNamespace}.docs = ${JSON.stringify(blocks.map((block) => block.content))}`
 */
export interface BlockHandler {
  /** Returns JavaScript that runs once the component is defined. */
  process(input: {
    /** Every block of this kind in the file. */
    blocks: { type: string; content: string; lang?: string; attrs: Record<string, string | true> }[]
    /** The name of the variable that holds the component's options. */
    componentNamespace: string
    filename: string
  }): string | string[]
}

/**
 * The exports of a module named in `styles`. Style transformers written for vue3-jest have this shape.
 *
 * @example
 * exports.preprocess = (source) => `@import "@/theme";\n${source}`
 */
export interface StyleHandler {
  /** Returns the source in which to look for class names. */
  preprocess?(source: string, filename: string, config: object, attrs: Record<string, string | true>): string
  /** Returns the module's value as JSON, in place of the class names that the preset would find. */
  postprocess?(source: string, filename: string, config: object, attrs: Record<string, string | true>): string
}

/** The options as they reach a worker. */
export interface TransformOptions extends Omit<JestPresetOptions, 'alias' | 'customElements'> {
  customElements?: (string | { source: string; flags: string })[]
}
