import { jestCases } from './jest-cases'

jestCases({
  'spies.test.js': `
    import { mount } from '@vue/test-utils'

    test('the getters that jsdom locks can be spied on', () => {
      for (const name of ['window', 'document', 'location', 'top']) {
        const real = globalThis[name]
        const spy = jest.spyOn(globalThis, name, 'get').mockReturnValue({ fake: name })
        const seen = globalThis[name]
        spy.mockRestore()
        expect([seen, globalThis[name] === real]).toEqual([{ fake: name }, true])
      }
    })

    describe('with a spy that is still there during cleanup', () => {
      beforeEach(() => jest.restoreAllMocks())

      test('a component reads the fake window', () => {
        const wrapper = mount({ template: '<p />', methods: { host: () => window.location.host } })
        jest.spyOn(window, 'window', 'get').mockReturnValue({ location: { host: 'shop.test' } })
        expect(wrapper.vm.host()).toBe('shop.test')
      })
      test('the next test starts clean', () => {
        expect([window.location.host, document.querySelector('p')]).toEqual(['localhost', null])
      })
    })`,
})
