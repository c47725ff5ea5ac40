/** A helper in another file than the test's. */
export async function visit(router, to) {
  await undefined
  return [router.push(to)]
}
