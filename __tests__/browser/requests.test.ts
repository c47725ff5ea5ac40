import { requestCases } from '../support/request-cases'

// The server of the test run has no such path.
requestCases(() => '/api/nothing.json', 404)
