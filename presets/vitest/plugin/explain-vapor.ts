const message =
  "This is a Vapor component, and Vue's build for Node has no Vapor runtime.\n" +
  "Run its tests in browser mode. Or alias 'vue' to 'vue/dist/vue.runtime-with-vapor.esm-browser.js', and Test Utils to its esm-bundler build.\n" +
  'Test Utils then mounts it as the child of an ordinary component, with vaporInteropPlugin.'

/** Has a compiled Vapor component explain a Vue without Vapor, before it fails on the first function that is missing. */
export function explainVapor(code: string, id: string): { code: string; map: null } | undefined {
  if (!/\.vue(?:$|\?)/.test(id) || !/\b(?:defineVaporComponent|template as _template)\b/.test(code))
    return undefined
  // On the first line, so that no other moves.
  const check = `import * as __vue_build from 'vue'; if (!('createVaporApp' in __vue_build)) throw new Error(${JSON.stringify(message)});`
  return { code: check + code, map: null }
}
