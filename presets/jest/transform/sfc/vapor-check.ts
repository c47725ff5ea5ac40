import type { Component } from './component'
import type { Piece } from './piece'

/** Code that explains a Vue without Vapor, before the component fails on the first function that is missing. */
export function vaporCheck({ job }: Component): Piece {
  const message =
    `${job.filename} is a Vapor component, and the build of Vue that Jest loads has no Vapor runtime.\n` +
    'Add this to the Jest config:\n' +
    "  moduleNameMapper: { '^vue$': 'vue/dist/vue.runtime-with-vapor.esm-browser.js' }\n" +
    'Test Utils then mounts it as the child of an ordinary component, with vaporInteropPlugin.'
  return {
    code: `import * as _sfc_vue from 'vue'; if (!_sfc_vue.createVaporApp) throw new globalThis.Error(${JSON.stringify(message)});`,
    mappings: [],
  }
}
