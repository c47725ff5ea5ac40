import type { Scope } from '../kernel/scope'

export const lateErrorNote = (thrower: string, { kind }: Scope): string =>
  `${thrower} threw this after its ${kind} had ended, and vitest-environment-vue had unmounted that ${kind}'s components.\n` +
  'If it needs its component, as for a template ref, stop it in onUnmounted, or keep apps mounted with the option `cleanup: { apps: false }`.'
