// Vue's build for Node has no Vapor, and its runtime does not export what Vapor needs. Its build for bundlers has both.
// Every package must get that same build, or the router and the stores would be bound to a second Vue.
import { howToTurnVaporOn } from '../../environment/features/vapor/options'

const forNode =
  /(?<=[\\/]node_modules[\\/])(vue|@vue[\\/]runtime-(?:core|dom))([\\/])(?:index\.m?js|dist[\\/][\w-]+\.cjs(?:\.prod)?\.js)$/

/** For a path or URL of Vue's build for Node, that of the build with Vapor. Any other stays as it is. */
export const toVaporBuild = (file: string): string =>
  file.replace(forNode, (_, name: string, slash: string) =>
    [name, 'dist', `${name.replace(/^@vue./, '')}.esm-bundler.js`].join(slash),
  )

/** An export condition by which the Jest environment asks our resolver for that build. */
export const wantsVapor = 'vitest-environment-vue:vapor'

const message = `This is a Vapor component, and Vue's build for Node has no Vapor runtime.\n${howToTurnVaporOn}`

/** The code of a function that throws the reason. */
export const lacksVapor = `(() => { throw new globalThis.Error(${JSON.stringify(message)}) })`

/** Code for one of Vapor's functions that explains its absence when it is called. */
export const orExplainVapor = (name: string): string => `(${name} ?? ${lacksVapor})`
