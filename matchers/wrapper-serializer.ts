interface Config {
  plugins: { test(value: unknown): boolean }[]
}

type Printer = (value: unknown, config: Config, indentation: string, depth: number, refs: unknown[]) => string

/** A value is always in double quotes, and may hold `<` and `>`. */
const attributes = /(?:\s+[^\s"<=>]+(?:="[^"]*")?)*\s*\/?>/.source
/** In a comment and in these three elements, text is not escaped, and may look like a tag. */
const piece = new RegExp(
  `<!--.*?-->|(<(style|script|xmp)${attributes})(.*?</\\2>)|(<[a-z][^\\s"<>]*${attributes})`,
  'gis',
)
const scopeId = /\sdata-v-[\da-f]{8}(?:-s)?=""/g

/** Prints a Test Utils wrapper as its HTML. Scope ids are left out, as each runner's compiler makes its own. */
export const wrapperSerializer = {
  test: (value: unknown): boolean =>
    typeof value === 'object' && value !== null && 'wrapperElement' in value && 'html' in value,

  serialize(
    wrapper: { html(): string },
    config: Config,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: Printer,
  ): string {
    // The suite's stored snapshots came from its own serializer, if it has one.
    const plugins = config.plugins.filter((plugin) => plugin !== wrapperSerializer)
    if (plugins.some((plugin) => plugin.test(wrapper)))
      return printer(wrapper, { ...config, plugins }, indentation, depth, refs)
    return wrapper
      .html()
      .replace(piece, (whole, opening, _name, text = '', tag = opening) =>
        tag ? tag.replace(scopeId, '') + text : whole,
      )
      .replaceAll('\n', `\n${indentation}`)
  },
}
