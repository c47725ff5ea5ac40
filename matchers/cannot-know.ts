/** Thrown where a matcher cannot know the answer. It fails the test under `.not` too. */
export class CannotKnow extends Error {}
