const secretName = /token|key|secret|passw|pwd|auth|sig|credential|session|jwt|^(?:code|pass)$/i

/** For the name of a header, or of a field in a body. Some common words only contain a part of a secret's name. */
export function isSecretName(name: string): boolean {
  const rest = name.replace(/author(?!i[sz])|design|assign|keyword|signal|insight/gi, ' ')
  return (
    secretName.test(rest) ||
    /cookie|[cx]srf|passphrase|passcode|card_?number|^(?:otp|pin|cv[cv])$/i.test(rest)
  )
}

// A URL inside a URL may be encoded, and encoded again: `?` is then `%3F` or `%253F`.
const userAndPassword = /(\/\/)[^/?#\s]*@|(%((?:25)*)2F%\3(?:2F))(?:(?!%\3(?:2F|3F|23))[^/?#&\s])*%\3(?:40)/gi
const parameter =
  /(?:[?&#;]|%(?:25)*(?:3F|26|23|3B))((?:(?!%(?:25)*(?:3[BDF]|2[36]))[^=?&#;\s]){1,200})(?:=|%((?:25)*)3D)/gi

/** Hides, in each URL of a text, the user name and password, and the value of each parameter that is named like a secret. */
export function hideCredentials(given: string): string {
  const text = given.replace(userAndPassword, '$1$2')
  let [shown, position] = ['', 0]
  for (const { 0: start, 1: name, 2: encoding, index } of text.matchAll(parameter)) {
    if (index < position || !secretName.test(name!)) continue
    const valueStart = index + start.length
    // A value ends at the next `&` or `#` of its own URL, or of one around it.
    const encodedEnd = encoding === undefined ? '' : `|%(?:25){0,${encoding.length / 2}}2[36]`
    const length = text.slice(valueStart).search(new RegExp(`[&#\\s]|"(?![^\\s,)\\]}])${encodedEnd}|$`))
    shown += `${text.slice(position, valueStart)}…`
    position = valueStart + length
  }
  return shown + text.slice(position)
}
