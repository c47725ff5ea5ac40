import type { TransformOptions } from '../options'

export function customElementTest({ customElements = [] }: TransformOptions): (tag: string) => boolean {
  return (tag) =>
    customElements.some((rule) =>
      typeof rule === 'string' ? rule === tag : new RegExp(rule.source, rule.flags).test(tag),
    )
}
