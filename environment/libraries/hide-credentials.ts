const secretName = /token|key|secret|passw|pwd|auth|sig|credential|session|jwt|^(?:code|pass)$/i

/** Hides, in each URL of a text, the user name and password, and the value of each parameter that is named like a secret. */
export function hideCredentials(text: string): string {
  return text
    .replace(/(\/\/)[^/?#\s]*@/g, '$1')
    .replace(/([?&#])([^=&#\s]+)=[^&#\s]*/g, (pair, mark, name) =>
      secretName.test(name) ? `${mark}${name}=…` : pair,
    )
}
