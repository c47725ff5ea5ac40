import type { SentRequest } from '../../environment/features/requests/request-log'
import { CannotKnow } from '../cannot-know'
import { runtimeForPage } from './app'

export function readRequests(subject: unknown): SentRequest[] {
  const { requests } = runtimeForPage(subject, 'requests')
  const doubt = requests.doubt()
  if (doubt) throw new CannotKnow(doubt)
  return requests.read()
}
