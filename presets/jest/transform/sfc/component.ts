import type * as Compiler from 'vue/compiler-sfc'
import type { Job } from '../job'
import type { SourceFile } from '../source-error'

/** A parsed single-file component, and what its blocks are compiled with. */
export interface Component {
  job: Job
  file: SourceFile
  compiler: typeof Compiler
  compilerOptions: Compiler.CompilerOptions
  descriptor: Compiler.SFCDescriptor
  /** The scope id, without `data-v-`. */
  id: string
  scoped: boolean
  /** A block has the attribute `vapor`, and this Vue knows it. */
  vapor: boolean
}
