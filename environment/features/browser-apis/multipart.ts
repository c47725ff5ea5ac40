// Node's own code for forms either refuses jsdom's files or makes files that jsdom refuses.
import { refusal } from './refusal'

export function encodeForm(form: FormData): { parts: (string | Blob)[]; type: string } {
  const boundary = `form-${Math.random().toString(36).slice(2)}`
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`
  const parts = [...form].flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`
    if (typeof value === 'string') return [`${head}\r\n\r\n${value}\r\n`]
    const type = value.type || 'application/octet-stream'
    return [`${head}; filename=${quote(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n']
  })
  return { parts: [...parts, `--${boundary}--\r\n`], type: `multipart/form-data; boundary=${boundary}` }
}

export function decodeForm(body: Buffer, contentType: string): FormData {
  const form = new FormData()
  if (/^application\/x-www-form-urlencoded/i.test(contentType)) {
    for (const [name, value] of new URLSearchParams(body.toString())) form.append(name, value)
    return form
  }
  const delimiter = `--${/^multipart\/form-data;.*?boundary="?([^";]+)/i.exec(contentType)?.[1]}`
  if (!body.includes(`${delimiter}--`))
    throw new TypeError(refusal('fetch', `This body of type "${contentType}" is not a form.`))
  const next = (from: number): number => body.indexOf(`\r\n${delimiter}`, from)
  for (let start = body.indexOf(delimiter), end = next(start); end >= 0; start = end + 2, end = next(start)) {
    const gap = body.indexOf('\r\n\r\n', start)
    const head = body.toString('utf8', start, gap)
    const content = body.subarray(gap + 4, end)
    const [name = '', filename] = ['name', 'filename'].map((key) =>
      new RegExp(`; *${key}=(?:"(.*?)"|([^;\r]*))`, 'i')
        .exec(head)
        ?.slice(1)
        .join('')
        .replace(/%(22|0D|0A)/g, decodeURIComponent),
    )
    const type = /^content-type: *(.*)/im.exec(head)?.[1] ?? 'text/plain'
    form.append(
      name,
      filename === undefined ? content.toString() : new File([new Uint8Array(content)], filename, { type }),
    )
  }
  return form
}
