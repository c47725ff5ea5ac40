const secretName = /token|key|secret|passw|pwd|auth|sig|credential|session|jwt|^(?:code|pass)$/i

const secretWord =
  /(?:^|[^a-z])(?:pass|pass(?:code|phrase)|t?otp|mfa|pin|cv[cv]|[cx]srf|verifier|refresh|cookie|card.?number)(?:$|[^a-z])/

/** For the name of a parameter, a header, or a field in a body. Some common words only contain a part of a secret's name. */
export function isSecretName(name: string): boolean {
  const rest = name.replace(
    /author(?!i[sz])|design|assign|keyword|signal|insight|(?:sort|row|group|cache)[_-]?key/gi,
    ' ',
  )
  return secretName.test(rest) || secretWord.test(rest.replace(/(?<=[a-z])[A-Z]/g, '-$&').toLowerCase())
}

// A URL inside a URL may be encoded, and encoded again: `?` is then `%3F` or `%253F`.
const userAndPassword = /(\/\/)[^/?#\s]*@|(%((?:25)*)2F%\3(?:2F))(?:(?!%\3(?:2F|3F|23))[^/?#&\s])*%\3(?:40)/gi
const parameter =
  /(?:[?&#;]|%(?:25)*(?:3F|26|23|3B))((?:(?!%(?:25)*(?:3[BDF]|2[36]))[^=?&#;\s]){1,200})(?:=|%((?:25)*)3D)/gi

const webToken = /\beyJ[\w-]{8,}\.[\w.-]*/g
/** Of JSON in a query, such as GraphQL's variables. */
const encodedField = /(%22([\w.-]{1,100})%22(?::|%3A)%22)(?:%5C%22|(?!%22)[^&#\s])*/gi

/** Hides, in each URL of a text, the user name and password, and the value of each parameter that is named like a secret. */
export function hideCredentials(given: string): string {
  const text = given
    .replace(userAndPassword, '$1$2')
    .replace(webToken, '…')
    .replace(encodedField, (field, start, name) => (isSecretName(name) ? `${start}…` : field))
  let [shown, position] = ['', 0]
  for (const { 0: start, 1: name, 2: encoding, index } of text.matchAll(parameter)) {
    if (index < position || !isSecretName(name!)) continue
    const valueStart = index + start.length
    // A value ends at the next `&` or `#` of its own URL, or of one around it.
    const encodedEnd = encoding === undefined ? '' : `|%(?:25){0,${encoding.length / 2}}2[36]`
    const length = text.slice(valueStart).search(new RegExp(`[&#\\s]|"(?![^\\s,)\\]}])${encodedEnd}|$`))
    shown += `${text.slice(position, valueStart)}…`
    position = valueStart + length
  }
  return shown + text.slice(position)
}
