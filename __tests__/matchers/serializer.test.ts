import { mount } from '@vue/test-utils'
import ItemView from '../environment/views/ItemView.vue'

test('a wrapper prints as its HTML, without scope ids', () => {
  const wrapper = mount({ components: { ItemView }, template: '<main class="a"><ItemView id="1" /></main>' })
  expect(wrapper).toMatchInlineSnapshot(`
    <main class="a">
      <p>item 1</p>
    </main>
  `)
  expect(wrapper.get('p')).toMatchInlineSnapshot(`<p>item 1</p>`)
})

test('a string prints as it always did', () => {
  expect('<p data-v-12345678="">a</p>').toMatchInlineSnapshot(`"<p data-v-12345678="">a</p>"`)
})

test('a serializer that the suite already had for wrappers wins', () => {
  const marked = Object.assign(mount({ template: '<p />' }), { isMarked: true })
  expect.addSnapshotSerializer({ test: (value) => value?.isMarked === true, serialize: () => 'theirs' })
  expect(marked).toMatchInlineSnapshot(`theirs`)
  expect([null]).toMatchInlineSnapshot(`
    [
      null,
    ]
  `)
})
