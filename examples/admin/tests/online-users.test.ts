import { render, screen } from '@testing-library/vue'
import OnlineUsers from '../src/components/OnlineUsers.vue'
import { online } from './server'

test('shows who is online, and follows changes', async () => {
  render(OnlineUsers)
  expect(await screen.findByText('Online: Ada, Cleo')).toBeVisible()

  online.broadcast(JSON.stringify(['Ada']))

  expect(await screen.findByText('Online: Ada')).toBeVisible()
})
