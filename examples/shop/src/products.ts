export interface Product {
  id: number
  name: string
  price: number
}

export const apple: Product = { id: 1, name: 'Apple', price: 3 }
export const pear: Product = { id: 2, name: 'Pear', price: 4 }
export const products = [apple, pear]
