import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { ws } from 'msw/ws'
import { apiUrl, onlineUrl, type Credentials, type User, type UserFields } from '../src/api'

const team = ['Ada', 'Ben', 'Cleo', 'Dan', 'Eva', 'Finn', 'Gus'].map((name, index): User => ({
  id: index + 1,
  name,
  email: `${name.toLowerCase()}@admin.test`,
  role: index === 0 ? 'admin' : 'member',
}))

export const [admin, member] = team
export const sessionOf = (user: User) => ({ user, expiresAt: Date.now() + 600_000 })
export const online = ws.link(onlineUrl)
export const server = setupServer()

/** Returns the handlers of a backend that starts with the whole team, and keeps changes in memory. */
export function createHandlers() {
  let users = structuredClone(team)
  const respondWith = (status: number) => new HttpResponse(null, { status })

  return [
    online.addEventListener('connection', ({ client }) => client.send(JSON.stringify(['Ada', 'Cleo']))),

    http.post<never, Credentials>(`${apiUrl}/session`, async ({ request }) => {
      const { email, password } = await request.json()
      const user = users.find((user) => user.email === email)
      return user && password === 'open sesame' ? HttpResponse.json(user) : respondWith(401)
    }),
    http.put(`${apiUrl}/session`, () => respondWith(204)),
    http.delete(`${apiUrl}/session`, () => respondWith(204)),
    http.post(`${apiUrl}/audit`, () => respondWith(204)),

    http.get(`${apiUrl}/users`, ({ request }) => {
      const { search, page, size } = Object.fromEntries(new URL(request.url).searchParams)
      const found = users.filter((user) => user.name.toLowerCase().includes(search.toLowerCase()))
      const end = Number(page) * Number(size)
      return HttpResponse.json({ users: found.slice(end - Number(size), end), total: found.length })
    }),
    http.post<never, UserFields>(`${apiUrl}/users`, async ({ request }) => {
      const user = { ...(await request.json()), id: Math.max(...users.map(({ id }) => id)) + 1 }
      if (users.some(({ email }) => email === user.email)) return respondWith(409)
      users.unshift(user)
      return HttpResponse.json(user, { status: 201 })
    }),
    http.put<{ id: string }, UserFields>(`${apiUrl}/users/:id`, async ({ params, request }) => {
      const user = users.find(({ id }) => id === Number(params.id))
      return user ? HttpResponse.json(Object.assign(user, await request.json())) : respondWith(404)
    }),
    http.delete(`${apiUrl}/users/:id`, ({ params }) => {
      users = users.filter(({ id }) => id !== Number(params.id))
      return respondWith(204)
    }),
  ]
}
