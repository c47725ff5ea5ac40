/** Whether a module may call `import()`. Babel's parser has the word only in its messages. */
export function mayImport(filename: string, source: string): boolean {
  return (
    /\bimport\s*(?:\(|\/[/*]|\.(?:source|defer))/.test(source) && !/@babel[\\/]parser[\\/]/.test(filename)
  )
}
