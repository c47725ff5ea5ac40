/** The first rows of a list in a message, and then how many are left out. */
export function listSome<T>(all: T[], most: number, show: (item: T) => string): string[] {
  const rows = all.slice(0, most).map((item) => `  ${show(item)}`)
  return all.length > most ? [...rows, `  … and ${all.length - most} more`] : rows
}
