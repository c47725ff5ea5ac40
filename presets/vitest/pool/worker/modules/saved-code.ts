import v8 from 'node:v8'
import vm, { type ScriptOptions } from 'node:vm'
import { slotIn, type Slot } from '../../../../node/accelerate/slot-cache'
import type { Settings } from '../../protocol'
import { isCounted } from './count-afresh'

// Taken before a test can replace them.
const { cachedDataVersionTag } = v8
const { Script } = vm
const { version } = process
const { createCachedData, runInThisContext } = Script.prototype
const { apply } = Reflect

/** Keeps V8's compiled code on disk, for the processes of later runs. */
export class SavedCode {
  readonly #folder: string | undefined
  readonly #isCounting: boolean
  #unsaved: { slot: Slot; script: vm.Script }[] = []

  constructor({ compiledFolder, isCounting }: Settings) {
    // Under Node 20, saved code cannot call `import()`.
    this.#folder = Number.parseInt(process.versions.node) >= 22 ? compiledFolder : undefined
    this.#isCounting = isCounting
  }

  /** Gives the value of a script. */
  run(code: string, options: ScriptOptions & { filename: string }): any {
    const slot = this.#slotFor(code, options)
    const cachedData = slot?.read()
    const script = new Script(code, { ...options, cachedData })
    if (slot && !cachedData) this.#unsaved[this.#unsaved.length] = { slot, script }
    return apply(runInThisContext, script, [])
  }

  /** Call between files. V8 compiles a function at its first call, and saves only what it has compiled. */
  save(): void {
    for (const { slot, script } of this.#unsaved.splice(0)) {
      // Another process may have been first.
      if (!slot.read()) slot.write(apply(createCachedData, script, []))
    }
  }

  #slotFor(code: string, { filename, lineOffset, columnOffset }: ScriptOptions): Slot | undefined {
    // Saved code has lost its counters for coverage.
    if (!this.#folder || (this.#isCounting && isCounted(filename!))) return undefined
    // The tag covers V8's version and flags, and the processor's features.
    const settings = `${version} ${cachedDataVersionTag()} ${lineOffset} ${columnOffset}`
    return slotIn(this.#folder, `code ${this.#isCounting} ${filename}`, [settings, code])
  }
}
