import { mount } from '@vue/test-utils'
import { h } from 'vue'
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

test('a scope id is left out whatever the attributes hold, and text that looks like one stays', () => {
  const attributes = { title: 'age < 18', 'data-rule': 'a > b && "c" <d>' }
  const Hint = { __scopeId: 'data-v-1a2b3c4d', render: () => h('abbr', attributes, ' data-v-1a2b3c4d=""') }
  // Some DOMs escape these two in a value, and others do not.
  const html = () => mount(Hint).html().replaceAll('&lt;', '<').replaceAll('&gt;', '>')
  expect({ wrapperElement: null, html }).toMatchInlineSnapshot(
    `<abbr title="age < 18" data-rule="a > b &amp;&amp; &quot;c&quot; <d>"> data-v-1a2b3c4d=""</abbr>`,
  )
})

test('so does a tag in the text of a style', () => {
  const Themed = { __scopeId: 'data-v-1a2b3c4d', render: () => h('style', '<b data-v-1a2b3c4d="">') }
  const wrapper = { wrapperElement: null, html: () => mount(Themed).element.outerHTML }
  expect(wrapper).toMatchInlineSnapshot(`<style><b data-v-1a2b3c4d=""></style>`)
})
