import { Draft } from '../draft'
import type { Job } from '../job'
import { compileCustomBlocks } from './compile-custom-blocks'
import { compileScriptBlocks } from './compile-script-blocks'
import { compileStyleBlocks } from './compile-style-blocks'
import { compileTemplateBlock } from './compile-template-block'
import { parseComponent } from './parse-component'
import type { Piece } from './piece'
import { vaporCheck } from './vapor-check'

/** Turns a `.vue` file into one module, still in the language of its script. */
export function compileComponent(source: string, job: Job): { draft: Draft; lang: string } {
  const component = parseComponent(source, job)
  const script = compileScriptBlocks(component)
  const template = compileTemplateBlock(component, script)

  const properties = Object.entries({
    render: template && '_sfc_render',
    __vapor: component.vapor && 'true',
    __multiRoot: template?.multiRoot && 'true',
    __cssModules: compileStyleBlocks(component),
    __scopeId: component.scoped && JSON.stringify(`data-v-${component.id}`),
    __file: JSON.stringify(job.filename),
  })
  const ending = [
    // A class component keeps its options apart.
    `const _sfc_options = ${script.value}.__vccOpts || ${script.value}`,
    ...properties.filter(([, value]) => value).map(([key, value]) => `_sfc_options.${key} = ${value}`),
    ...compileCustomBlocks(component, '_sfc_options'),
    script.exportAs('_sfc_options'),
  ]

  const pieces: Piece[] = [
    ...(component.vapor ? [vaporCheck()] : []),
    script,
    ...(template ? [template] : []),
    { code: `;${ending.join(';\n')}`, mappings: [] },
  ]
  const code = pieces.map((piece) => piece.code).join('\n')
  const mappings = pieces.flatMap((piece) =>
    piece.code.split('\n').map((_, line) => piece.mappings[line] ?? []),
  )
  const files =
    template && template.file !== component.file ? [component.file, template.file] : [component.file]
  return { draft: new Draft(code, files, mappings), lang: script.lang }
}
