import './note-process'
import { expect, test } from 'vitest'
import { getRouter } from 'vitest-environment-vue'
import { useBasket } from '@/basket'

// No test orders exactly 10, so that one of Stryker's mutants must survive.
test.each([
  [1, '/pay'],
  [20, '/quote'],
])('an order of %i goes to %s', async (quantity, path) => {
  const basket = useBasket()

  await basket.order(quantity)

  expect(basket).toHaveDispatched('basket/order', quantity)
  expect(getRouter()).toHaveNavigatedTo(path)
})
