// @ts-expect-error Vuex's types do not resolve through its `exports`.
export * from 'vuex'
