const mark = Symbol.for('vitest-environment-vue.over-fetch')

/** For a class whose connections are requests of the page's `fetch`, where msw may still answer them. */
export const markAsOverFetch = <T extends object>(Class: T): T =>
  Object.defineProperty(Class, mark, { value: true })

export const isOverFetch = (Class: object): boolean => mark in Class
