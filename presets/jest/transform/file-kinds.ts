export const scriptExtensions = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx']

/** What Jest runs as ES modules under `--experimental-vm-modules`, beside the files that Node would. */
export const esModuleExtensions = ['.vue', '.jsx', '.ts', '.mts', '.tsx']

export const styleExtensions = ['css', 'pcss', 'postcss', 'scss', 'sass', 'less', 'styl', 'stylus']

export const assetExtensions = [
  'apng avif bmp cur gif ico jfif jpeg jpg jxl pjp pjpeg png svg webp',
  'eot otf ttf woff woff2',
  'aac flac m4a mov mp3 mp4 ogg opus vtt wav webm',
  'pdf txt webmanifest',
]
  .flatMap((group) => group.split(' '))
  // Cameras and Windows write IMG.JPG.
  .flatMap((name) => [name, name.toUpperCase()])

/** The source of a pattern for paths that end in one of the extensions. */
export function endsWithOneOf(extensions: string[]): string {
  return `\\.(?:${extensions.join('|')})$`
}

/** Every file that the transform takes. */
export const transformPattern = endsWithOneOf([
  'vue',
  ...scriptExtensions,
  ...styleExtensions,
  ...assetExtensions,
])

/** Every file of type declarations. */
export const declarationPattern = '\\.d\\.[cm]?ts$'

/** Text without which a file has no call of webpack's `require.context`. */
export const requireContextPattern = /\brequire\s*\.\s*context\b/

const declaration = new RegExp(declarationPattern)
const style = new RegExp(endsWithOneOf(styleExtensions))
const asset = new RegExp(endsWithOneOf(assetExtensions))

export const isStyle = (path: string) => style.test(path)
export const isAsset = (path: string) => asset.test(path)
export const isTypeScript = (path: string) => /\.(?:[cm]?ts|tsx)$/.test(path)
export const isDeclaration = (path: string) => declaration.test(path)
export const isDependency = (path: string) => /[\\/]node_modules(?:[\\/]|$)/.test(path)
