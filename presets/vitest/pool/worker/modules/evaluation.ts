// The order in which modules run, by the steps of the language's specification ("Cyclic Module Records"). Modules that
// import each other in a circle finish or fail as one, and a module waits for each import that awaits at its top level.
import { needOwnProcess } from '../leave'

let asyncCount = 0

/** The one run of a module. */
export class Evaluation {
  dependencies: Evaluation[] = []
  readonly #run: () => Promise<unknown> | void
  readonly #awaits: boolean
  #hasBegun = false
  /** The modules whose circle is not complete yet, for as long as this is one of them. */
  #stack: Evaluation[] | undefined
  /** The lowest place on that stack that this module's imports lead back to. */
  #lowest = 0
  /** The module by which its circle was entered, and which runs last. */
  #root: Evaluation = this
  /** Above zero while it awaits, or waits for an import. Modules that are ready at the same time run in this order. */
  #turn = 0
  #waitsFor = 0
  readonly #waiting: Evaluation[] = []
  readonly #onEnd: (() => void)[] = []
  #failure: { error: unknown } | undefined

  /** `run` gives a promise if the module `awaits` at its top level. */
  constructor(run: () => Promise<unknown> | void, awaits = false) {
    this.#run = run
    this.#awaits = awaits
  }

  /** Runs the module, once. Gives a promise only if it, or one that it imports, still awaits. */
  start(): Promise<void> | undefined {
    const stack: Evaluation[] = []
    try {
      this.#visit(stack)
    } catch (error) {
      for (const member of stack) {
        member.#stack = undefined
        member.#failure = { error }
      }
      throw error
    }
    const root = this.#root
    if (root.#failure) throw root.#failure.error
    if (root.#turn === 0) return undefined
    return new Promise((resolve, reject) =>
      root.#onEnd.push(() => (root.#failure ? reject(root.#failure.error) : resolve())),
    )
  }

  #visit(stack: Evaluation[]): void {
    if (this.#failure) throw this.#failure.error
    if (this.#stack && this.#stack !== stack) needOwnProcess('it requires an ES module that is still loading')
    if (this.#hasBegun) return
    this.#hasBegun = true
    this.#stack = stack
    const place = (this.#lowest = stack.length)
    stack[place] = this

    for (let index = 0; index < this.dependencies.length; index++) {
      let dependency = this.dependencies[index]!
      dependency.#visit(stack)
      if (!dependency.#stack) dependency = dependency.#root
      else if (dependency.#lowest < this.#lowest) this.#lowest = dependency.#lowest
      if (dependency.#failure) throw dependency.#failure.error
      if (dependency.#turn === 0) continue
      this.#waitsFor++
      dependency.#waiting.push(this)
    }

    if (this.#waitsFor > 0 || this.#awaits) this.#turn = ++asyncCount
    if (this.#waitsFor === 0) this.#execute()
    if (this.#lowest < place) return
    for (let index = place; index < stack.length; index++) {
      stack[index]!.#stack = undefined
      stack[index]!.#root = this
    }
    stack.length = place
  }

  #execute(): void {
    const running = this.#run()
    if (!running) return
    running.then(
      () => this.#resumeImporters(),
      (error) => this.#fail(error),
    )
  }

  #resumeImporters(): void {
    if (this.#failure) return
    this.#end()
    for (const importer of this.#gatherReady([]).sort((a, b) => a.#turn - b.#turn)) {
      if (importer.#failure) continue
      try {
        importer.#execute()
        if (!importer.#awaits) importer.#end()
      } catch (error) {
        importer.#fail(error)
      }
    }
  }

  #gatherReady(ready: Evaluation[]): Evaluation[] {
    for (const importer of this.#waiting) {
      if (importer.#failure || importer.#root.#failure || --importer.#waitsFor > 0) continue
      ready.push(importer)
      if (!importer.#awaits) importer.#gatherReady(ready)
    }
    return ready
  }

  #fail(error: unknown): void {
    if (this.#failure) return
    this.#failure = { error }
    this.#end()
    for (const importer of this.#waiting) importer.#fail(error)
  }

  #end(): void {
    this.#turn = 0
    for (const notify of this.#onEnd) notify()
  }
}
