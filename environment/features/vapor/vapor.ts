import type { Component } from 'vue'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import type { AppHooks } from '../../libraries/app-hooks'
import type { Copy, Libraries } from '../../libraries/libraries'
import { isTestUtilsRoot } from '../../libraries/test-utils'
import {
  addStandIns,
  cannotForVapor,
  publicInstanceOf,
  setMountedInstance,
  teachVapor,
} from '../../libraries/test-utils-vapor'
import {
  addInterop,
  changeOrdinaryChildren,
  currentInstanceIn,
  hasInterop,
  isVapor,
  keepTeleportsInPlace,
} from '../../libraries/vapor'
import { behindSuspense, changeRender, type Instance } from '../../libraries/vue'
import { checkVaporVersion, howToTurnVaporOn, type VaporOptions } from './options'

/** A bundler defines these for the build of Vue that has Vapor. Their values are those of Vue's build for Node. */
const buildFlags = {
  __VUE_OPTIONS_API__: true,
  __VUE_PROD_DEVTOOLS__: false,
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
}

/** What Test Utils would render in place of a child of `parent`. It learns of children from `h`, which Vapor does not call. */
function stubFor(child: Component, parent: Instance, copy: Copy): Component {
  const { h, withCtx } = copy.get('vue')
  return withCtx(() => h(child).type, parent)()
}

function ordinaryStubFor(child: Component, parent: Instance, copy: Copy): Component {
  const type = stubFor(child, parent, copy)
  if (!isVapor(type)) return type
  const error = cannotForVapor(
    'replace a child of a Vapor parent with',
    { type } as Instance,
    'Use an ordinary component as the stub.',
  )
  // Thrown from here, it would leave Vapor's effects half done.
  return () => {
    throw error
  }
}

/** Makes one copy of Test Utils, and its stub of `<Teleport>`, work for Vapor. */
function teach(copy: Copy, mixed: () => Instance[]): Undo {
  const vue = copy.get('vue')
  function isTeleportStubbed(): boolean {
    const parent = currentInstanceIn(vue)
    return Boolean(
      parent &&
      isTestUtilsRoot(parent.root) &&
      stubFor(vue.Teleport as never, parent, copy) !== (vue.Teleport as never),
    )
  }
  return combine(teachVapor(copy.get('@vue/test-utils'), mixed), keepTeleportsInPlace(vue, isTeleportStubbed))
}

/** Lets Test Utils mount Vapor components, and look into trees that have some. The host loads the build of Vue for that. */
export function vapor(libraries: Libraries, options: VaporOptions) {
  if (options.vapor) {
    checkVaporVersion(libraries.version('vue'))
    for (const [name, value] of Object.entries(buildFlags))
      if (!(name in globalThis)) Reflect.set(globalThis, name, value)
  }
  const taught = new Map<Copy, Undo>()
  /** The components of the apps that can have Vapor in them, by their roots. */
  const trees = new Map<Instance, Set<Instance>>()

  function mixed(): Instance[] {
    const isShown = (one: Instance | null): boolean =>
      !one || (!one.isUnmounted && !one.isDeactivated && isShown(one.parent))
    return [...trees.values()]
      .map((all) => [...all].filter(isShown))
      .flatMap((all) => (all.some(isVapor) ? all : []))
  }

  function add(instance: Instance, scope: Scope): void {
    const { root } = instance
    if (!trees.has(root)) scope.defer(() => trees.delete(root))
    trees.set(root, (trees.get(root) ?? new Set<Instance>()).add(instance))
  }

  const appHooks: AppHooks = {
    equip({ app, copy, byTestUtils }) {
      if (!byTestUtils || !copy) return
      if (options.vapor && !hasInterop(app)) {
        checkVaporVersion(app.version)
        addInterop(app, copy.get('vue'))
      }
      if (hasInterop(app))
        changeOrdinaryChildren(app, (child, parent) => ordinaryStubFor(child, parent, copy))
    },

    beforeSetup({ app, copy, scope, byTestUtils }, instance) {
      if (!copy || !(hasInterop(app) || isVapor(app)) || !libraries.has('@vue/test-utils')) return
      add(instance, scope)
      const vue = copy.get('vue')
      if (isTestUtilsRoot(instance))
        vue.onMounted(() => {
          const view = behindSuspense(instance.subTree).component
          if (view && isVapor(view)) setMountedInstance(instance, publicInstanceOf(view, vue))
        }, instance)
      if (!isVapor(instance)) return
      addStandIns(instance)
      if (!taught.has(copy)) taught.set(copy, teach(copy, mixed))
      const { parent, type } = instance
      if (byTestUtils && isVapor(parent) && stubFor(type, parent!, copy) !== type)
        throw cannotForVapor(
          'stub',
          instance,
          'Its parent is one too, and renders it directly. Leave out `shallow` or that stub, or mock its module.',
        )
    },

    afterSetup({ app, byTestUtils }, instance) {
      if (!byTestUtils || !isTestUtilsRoot(instance) || hasInterop(app)) return
      changeRender(instance, (view) => {
        if (isVapor(view.type))
          throw new Error(`Test Utils cannot mount a Vapor component by itself.\n${howToTurnVaporOn}`)
        return view
      })
    },
  }

  return { appHooks, stop: (): void => combine(...taught.values())() }
}
