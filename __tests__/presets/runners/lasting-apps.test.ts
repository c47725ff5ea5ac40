import { prelude, underBothRunners, withOptions } from './scenarios'

underBothRunners({
  files: {
    'a.test.js': `${withOptions({ cleanup: { apps: false } })}${prelude}
      const Link = { template: '<router-link :to="{ name: \\'item\\', params: { id: 1 } }" />' }
      test('leaves a link to a made-up name mounted', () => void mount(Link))
      test('comes next', () => wait(0))`,
  },
})
