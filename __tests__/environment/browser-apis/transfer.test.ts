import { next, render, suite, thrownBy } from './page'

suite('DataTransfer', () => {
  test('holds one string of each type, and files', async () => {
    const transfer = new DataTransfer()
    const file = new File(['a'], 'a.csv', { type: 'text/csv' })
    transfer.items.add(file)
    transfer.setData('Text', 'old')
    transfer.setData('text/uri-list', '# note\r\nhttps://example.com/')
    transfer.setData('text/plain', 'new')
    expect(transfer.types).toEqual(['text/uri-list', 'text/plain', 'Files'])
    expect(['text', 'url', 'text/html'].map((type) => transfer.getData(type))).toEqual([
      'new',
      'https://example.com/',
      '',
    ])
    expect([...transfer.items].map(({ kind }) => kind)).toEqual(['file', 'string', 'string'])
    expect(await new Promise((resolve) => transfer.items[2].getAsString(resolve))).toBe('new')
    expect(thrownBy(() => transfer.items.add('again', 'text/plain')).name).toBe('NotSupportedError')
    expect(thrownBy(() => transfer.items.add('no type'))).toBeInstanceOf(TypeError)

    transfer.clearData()
    expect([transfer.types, transfer.items[0].getAsFile().name]).toEqual([['Files'], 'a.csv'])
    transfer.items.remove(0)
    expect([transfer.items.length, transfer.files.length]).toEqual([0, 0])
  })

  test('gives its files to an input, and so to a form', () => {
    const { form, input } = render(
      '<form id="form"><input id="input" name="upload" type="file" required></form>',
    )
    const transfer = new DataTransfer()
    const file = new File(['a'], 'a.csv')
    transfer.items.add(file)
    input.files = transfer.files
    expect(input.files).toBeInstanceOf(FileList)
    expect(input.files[0]).toBe(file)
    expect([input.value, form.checkValidity(), new FormData(form).get('upload').name]).toEqual([
      'C:\\fakepath\\a.csv',
      true,
      'a.csv',
    ])
    input.value = ''
    expect(input.files).toHaveLength(0)
  })

  test('travels with drag and clipboard events', () => {
    const transfer = new DataTransfer()
    const drop = new DragEvent('drop', { dataTransfer: transfer, clientX: 4 })
    expect([drop.dataTransfer === transfer, drop.clientX, drop instanceof MouseEvent]).toEqual([
      true,
      4,
      true,
    ])
    expect(new ClipboardEvent('paste', { clipboardData: transfer }).clipboardData).toBe(transfer)
    expect([new DragEvent('drop').dataTransfer, new ClipboardEvent('paste').clipboardData]).toEqual([
      null,
      null,
    ])
  })
})

suite('the clipboard', () => {
  test('gives back the last thing written, as text or as items', async () => {
    // A browser keeps its clipboard from a page that has no focus.
    render('<input id="field">').field.focus()
    const { clipboard } = navigator
    const html = Promise.resolve(new Blob(['<b>rich</b>'], { type: 'text/html' }))
    await clipboard.write([new ClipboardItem({ 'text/plain': 'rich', 'text/html': html })])
    expect([await clipboard.readText(), (await clipboard.read())[0].types]).toEqual([
      'rich',
      ['text/plain', 'text/html'],
    ])

    await clipboard.writeText('plain')
    const [item] = await clipboard.read()
    expect([item.types, await (await item.getType('text/plain')).text()]).toEqual([['text/plain'], 'plain'])
    await expect(item.getType('text/html')).rejects.toMatchObject({ name: 'NotFoundError' })
  })
})

suite('events', () => {
  test('carry the members of their class, or its defaults', () => {
    expect(new TransitionEvent('transitionend', { propertyName: 'top', bubbles: true })).toMatchObject({
      propertyName: 'top',
      elapsedTime: 0,
      bubbles: true,
    })
    expect(new AnimationEvent('animationend', { elapsedTime: 2 })).toMatchObject({
      animationName: '',
      elapsedTime: 2,
    })
    expect(new PointerEvent('pointerdown', { pointerId: 3, button: 2 })).toMatchObject({
      pointerId: 3,
      button: 2,
      width: 1,
    })
    expect(String(new TransitionEvent('transitionend'))).toBe('[object TransitionEvent]')
  })

  test.each(['UIEvent', 'MouseEvent', 'KeyboardEvent', 'PointerEvent', 'DragEvent'])(
    'a %s takes the window as its view',
    (name) => {
      expect(new globalThis[name]('any', { view: window }).view === window).toBe(true)
      expect(() => new globalThis[name]('any', { view: {} })).toThrow('view')
    },
  )

  test("the DOM's own events have the window as their view", async () => {
    const { button } = render('<button id="button"></button>')
    const clicked = next(button, 'click')
    button.click()
    expect((await clicked).view === window).toBe(true)
  })
})
