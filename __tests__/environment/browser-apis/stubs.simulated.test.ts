// Only on our stand-ins: a browser refuses these stubs, which suites written for jsdom rely on.
import userEvent from '@testing-library/user-event'
import { fireEvent } from '@testing-library/vue'
import { mount } from '@vue/test-utils'
import { reactive } from 'vue'
import { jsdomVersion, runner } from '../../support/runner'
import { next, render, suite } from './page'

const undos = []
afterEach(() => undos.splice(0).forEach((undo) => undo()))

function keep(owner, name) {
  const before = Object.getOwnPropertyDescriptor(owner, name)
  undos.push(() => (before ? Object.defineProperty(owner, name, before) : delete owner[name]))
}

suite("a user's stub", () => {
  const members = [
    ['navigator.clipboard', () => navigator],
    ['document.fonts', () => document],
    ['document.elementFromPoint', () => document],

    ['Blob.text', () => Blob.prototype],
    ['Range.getClientRects', () => Range.prototype],
    ['HTMLMediaElement.play', () => HTMLMediaElement.prototype],
    ['window.DataTransfer', () => window],
    ['window.BroadcastChannel', () => window],
    ['window.Response', () => window],
  ]

  test.each(members)('of %s wins, however it is set', (path, ownerOf) => {
    const [owner, name] = [ownerOf(), path.split('.')[1]]
    keep(owner, name)
    owner[name] = 'assigned'
    expect(owner[name]).toBe('assigned')
    expect(Object.assign(owner, { [name]: 'merged' })[name]).toBe('merged')
    expect(Object.defineProperty(owner, name, { value: 'defined' })[name]).toBe('defined')
  })

  test('wins from a prototype further up', () => {
    keep(navigator, 'clipboard')
    keep(Navigator.prototype, 'clipboard')
    keep(Element.prototype, 'getBBox')
    Element.prototype.getBBox = () => ({ width: 5 })
    expect(render('<svg id="icon"></svg>').icon.getBBox().width).toBe(5)
    Navigator.prototype.clipboard = 'stub'
    expect(navigator.clipboard).toBe('stub')
  })

  test('can be a spy', async () => {
    runner.spyOn(navigator.clipboard, 'readText').mockResolvedValue('spied')
    runner.spyOn(crypto.subtle, 'digest').mockResolvedValue('digest')
    expect([await navigator.clipboard.readText(), await crypto.subtle.digest()]).toEqual(['spied', 'digest'])
  })

  test('of createElement does not see a DataTransfer being made', () => {
    const createElement = runner.spyOn(document, 'createElement')
    expect(new DataTransfer().files).toHaveLength(0)
    expect(createElement).not.toHaveBeenCalled()
  })
})

suite('test libraries', () => {
  test("user-event's clipboard takes the place of ours", async () => {
    keep(navigator, 'clipboard')
    const user = userEvent.setup()
    const { from, to } = render('<input id="from" value="text"><input id="to">')
    await user.tripleClick(from)
    await user.copy()
    await user.click(to)
    await user.paste()
    expect([to.value, await navigator.clipboard.readText()]).toEqual(['text', 'text'])

    to.setSelectionRange(0, 2)
    document.execCommand('copy')
    expect(await navigator.clipboard.readText()).toBe('te')
  })

  test.each([
    ['dragStart', 'dataTransfer'],
    ['paste', 'clipboardData'],
  ])("fireEvent.%s hands listeners the test's own %s", async (name, key) => {
    const { root } = render('')
    for (const given of [{ effectAllowed: 'all' }, new DataTransfer(), null]) {
      const init = { [key]: given }
      const fired = next(root, name.toLowerCase())
      await fireEvent[name](root, init)
      expect((await fired)[key]).toBe(given)
      expect(init[key]).toBe(given)
    }
  })

  // Later versions have a PointerEvent of their own, which refuses a made-up `relatedTarget` with or without us.
  test.each(['dragover', 'paste', 'transitionend', ...(jsdomVersion < 27 ? ['pointerdown'] : [])])(
    "trigger('%s') passes on any option",
    async (type) => {
      const wrapper = mount({ template: '<p />' })
      const options = {
        clientY: 5,
        offsetX: 2,
        relatedTarget: { id: 1 },
        dataTransfer: { files: [] },
        bubbles: true,
      }
      const fired = next(wrapper.element, type)
      await wrapper.trigger(type, options)
      expect(await fired).toMatchObject(options)
    },
  )
})

suite('the stand-ins', () => {
  test('work through a reactive proxy', async () => {
    const { channel, transfer } = reactive({
      channel: new BroadcastChannel('a'),
      transfer: new DataTransfer(),
    })
    const heard = new Promise((resolve) => (channel.onmessage = resolve))
    transfer.items.add(new File([], 'a.txt'))
    new BroadcastChannel('a').postMessage(transfer.files[0].name)
    expect((await heard).data).toBe('a.txt')
  })

  test('that make apps take another path are off until named', () => {
    const { body } = document
    const found = [
      body.animate,
      body.innerText,
      body.showPopover,
      window.indexedDB,
      window.requestIdleCallback,
      window.Path2D,
    ]
    expect(found.filter((one) => one !== undefined)).toEqual([])
  })
})
