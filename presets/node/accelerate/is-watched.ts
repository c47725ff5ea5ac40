/** Whether a tool is watching that needs each script exactly as Node or the runner compiles it. */
export function isWatched(): boolean {
  const debugging = process.features.inspector && process.getBuiltinModule('node:inspector').url()
  return Boolean(debugging || process.env.NODE_V8_COVERAGE)
}
