import type { Intercept } from './node-loader'

/**
 * cssstyle adds about 1,500 accessors to one class, and V8 lays the prototype out anew after each: a fifth of
 * the time that jsdom takes to load. Deleting a property first makes V8 keep a hash table, which is what the
 * prototype ends up as in any case. Nothing that a script can see is different.
 */
export const hastenStylePrototype: Intercept = (_, id, load) => {
  if (id !== 'cssstyle') return undefined

  const { defineProperties } = Object
  Object.defineProperties = (target, descriptors) => {
    if (Object.hasOwn(target as object, 'getPropertyPriority')) makeHashTable(target as object)
    return defineProperties(target, descriptors)
  }
  try {
    return load()
  } finally {
    Object.defineProperties = defineProperties
  }
}

function makeHashTable(target: object): void {
  // V8 undoes the last addition in place, so it takes two.
  const keys = [Symbol(), Symbol()]
  for (const key of keys) Reflect.set(target, key, undefined)
  for (const key of keys) Reflect.deleteProperty(target, key)
}
