import axios from 'axios'

export type Role = 'admin' | 'member'
export type UserFields = { name: string; email: string; role: Role }
export type User = UserFields & { id: number }
export type Credentials = { email: string; password: string }

export const apiUrl = 'http://admin.test/api'
export const onlineUrl = 'ws://admin.test/api/online'

const client = axios.create({ baseURL: apiUrl })
client.interceptors.response.use((response) => response.data)

export const api = {
  signIn: (credentials: Credentials): Promise<User> => client.post('/session', credentials),
  extendSession: () => client.put('/session'),
  signOut: () => client.delete('/session'),
  listUsers: (params: { search: string; page: number; size: number }) =>
    client.get<never, { users: User[]; total: number }>('/users', { params }),
  createUser: (fields: UserFields): Promise<User> => client.post('/users', fields),
  updateUser: (id: number, fields: UserFields): Promise<User> => client.put(`/users/${id}`, fields),
  deleteUser: (id: number) => client.delete(`/users/${id}`),
}

/** Adds a line to the audit log. A failure is ignored, so that it never interrupts the user's work. */
export function audit(event: string, path: string) {
  client.post('/audit', { event, path }).catch(() => {})
}

export function hasStatus(error: unknown, status: number) {
  return axios.isAxiosError(error) && error.response?.status === status
}
