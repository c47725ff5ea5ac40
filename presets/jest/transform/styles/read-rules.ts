// Tests need a stylesheet's class names and nothing else. Reading its outline serves CSS, SCSS, Sass, Less and
// Stylus alike, with no compiler installed and none of the variables that a bundler would inject.

/** A selector, an at-rule or a declaration, with whatever is nested in it. */
export interface Rule {
  text: string
  children?: Rule[]
}

export interface Outline {
  rules: Rule[]
  problem?: { message: string; offset: number }
}

const opaque = [
  String.raw`\\.`,
  String.raw`"(?:[^"\\\n]|\\.)*"`,
  String.raw`'(?:[^'\\\n]|\\.)*'`,
  String.raw`url\((?:[#@]\{[^{}]*\}|[^{)'"\n])*\)`,
  String.raw`[#@]\{(?:[^{}]|\{[^{}]*\})*\}`,
]
const blockComment = String.raw`/\*.*?(?:\*/|$)`
const lineComment = String.raw`//[^\n]*`

export function readRules(source: string, lang: string): Outline {
  if (lang === 'sass' || lang.startsWith('styl')) return readIndented(source)
  const comments = lang === 'css' ? [blockComment] : [blockComment, lineComment]
  return readBraced(source, new RegExp([...opaque, ...comments, '[{};]'].join('|'), 'gs'))
}

function readBraced(source: string, tokens: RegExp): Outline {
  const rules: Rule[] = []
  const open: { children: Rule[]; offset: number }[] = []
  const failed = (message: string, offset: number) => ({ rules, problem: { message, offset } })
  let text = ''
  let end = 0

  for (const { 0: token, index } of source.matchAll(tokens)) {
    text += source.slice(end, index)
    end = index + token.length
    if (token.startsWith('/*') && !token.endsWith('*/')) return failed('Unclosed comment.', index)
    if (!'{};'.includes(token)) {
      if (!token.startsWith('/')) text += token
      continue
    }
    const children = token === '{' ? [] : undefined
    ;(open.at(-1)?.children ?? rules).push({ text: text.trim(), children })
    text = ''
    if (children) open.push({ children, offset: index })
    if (token === '}' && !open.pop()) return failed('Unexpected "}".', index)
  }
  rules.push({ text: (text + source.slice(end)).trim() })
  return open[0] ? failed('Unclosed block.', open.at(-1)!.offset) : { rules }
}

function readIndented(source: string): Outline {
  const root: Rule = { text: '', children: [] }
  const open = [{ rule: root, depth: -1 }]
  const code = source.replace(/\/\*.*?\*\/|(?<!:)\/\/[^\n]*/gs, '').replace(/,[ \t]*\r?\n\s*/g, ', ')

  for (const line of code.split('\n')) {
    // Stylus allows braces and semicolons, but people indent there too.
    const text = line.replace(/\s*[{;]\s*$|^\s*\}/g, '').trim()
    if (!text) continue
    const depth = line.search(/\S/)
    while (open.at(-1)!.depth >= depth) open.pop()
    const rule: Rule = { text, children: /^[.&]/.test(text) ? [] : undefined }
    ;(open.at(-1)!.rule.children ??= []).push(rule)
    open.push({ rule, depth })
  }
  return { rules: root.children! }
}
