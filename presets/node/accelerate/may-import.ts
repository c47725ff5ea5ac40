/** Whether a module may call `import()`. Babel's parser has the word only in its messages. */
export function mayImport(filename: string, source: string): boolean {
  return (
    /\bimport\s*(?:\(|\/[/*]|\.(?:source|defer))/.test(source) && !/@babel[\\/]parser[\\/]/.test(filename)
  )
}

/**
 * Whether a module may run code that it builds, which could call `import()`. The exceptions are large or
 * central, and build only selectors, event handlers and templates.
 */
export function mayEvaluate(filename: string, source: string): boolean {
  return (
    /\b(?:eval|Function)\b\)?\s*\(/.test(source) &&
    !/node_modules[\\/](?:jsdom|nwsapi|whatwg-url|vue|@vue)[\\/](?!.*node_modules)/.test(filename)
  )
}
