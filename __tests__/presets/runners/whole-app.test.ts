import { prelude, underBothRunners, withOptions } from './scenarios'

const imports = `${prelude} import { answerPrompt, getPage, mountApp, settle } from 'vitest-environment-vue';`

underBothRunners({
  files: {
    'strict.test.js': `${withOptions({ strict: true })}${imports}
      import { RouterView } from 'vue-router'
      test('a question that nobody answers', () => void confirm('Sure?'))
      test('a text for a confirm', () => (answerPrompt('yes'), void confirm('Sure?')))
      test('an answer that a spy overrules', () => { const spy = runner.spyOn(window, 'confirm').mockReturnValue(true); answerPrompt(false); confirm('Sure?'); expect(window).toHavePrompted(); window.confirm = own; expect(spy).toHaveBeenCalled() })
      test('a password in the timeline', () => { mockStore().dispatch('signIn', { password: 'hu' + 'sh' }); expect(window).toHaveRequested() })
      const own = window.confirm
      test('an answered question and an alert are no fault', () => (answerPrompt(true), alert('Hi'), void confirm('Sure?')))
      test('a test may expect the error of the first page', async () => {
        mockRouter({ routes: [{ path: '/', component: { render() { throw new Error('broken') } } }] })
        await expect(mountApp(RouterView)).rejects.toThrow('broken')
      })
      test('there is no EventSource by default', () => expect(globalThis.EventSource).toBeUndefined())`,

    'detached.test.js': `${withOptions({ attach: false })}${imports}
      test('an app is on the page even with attach: false', async () => {
        await mountApp({ render: () => h('p', 'here') })
        expect(getPage().text()).toBe('here')
      })`,

    'off.test.js': `${withOptions({ browserApis: false, router: false })}${imports}
      test('prompts need the browser APIs', () => {
        expect(() => answerPrompt(true)).toThrow('browserApis: false')
        expect(() => expect(window).not.toHavePrompted()).toThrow('browserApis: false')
      })
      test('an app without a router opens at the URL', async () => {
        const app = await mountApp({ render: () => location.search }, { url: '/?a=1' })
        expect([app.text(), app.vm.$router]).toEqual(['?a=1', undefined])
      })`,

    'events.test.js': `${withOptions({ strict: true, browserApis: { eventSource: true } })}${imports}
      import { http, HttpResponse } from 'msw'
      import { setupServer } from 'msw/node'
      import { ref } from 'vue'
      let send
      const server = setupServer(http.get('*/events', () => new HttpResponse(
        new ReadableStream({ start: (stream) => void (send = (text) => stream.enqueue(new TextEncoder().encode(text))) }),
        { headers: { 'content-type': 'text/event-stream' } },
      )))
      beforeAll(() => server.listen())
      afterAll(() => server.close())
      test('msw feeds an EventSource', async () => {
        const [source, heard] = [ref(new EventSource('/events')), []]
        source.value.onmessage = (event) => heard.push(event instanceof MessageEvent && event.data)
        source.value.addEventListener('joined', ({ data }) => heard.push(data))
        await settle()
        send('data: one\\n\\nevent: joined\\ndata: Ada\\n\\n')
        await settle()
        expect([heard, source.value.readyState]).toEqual([['one', 'Ada'], EventSource.OPEN])
        expect(window).toHaveRequestedTimes('GET /events', { status: 200 }, 1)
        source.value.close()
      })
      test('an EventSource that stays open', async () => (new EventSource('/events'), settle()))`,

    'refused.test.js': `${withOptions({ network: 'fail', browserApis: { eventSource: true } })}${imports}
      import { createServer } from 'node:http'
      test('an EventSource to a real server', async () => {
        const server = createServer((_, response) => response.end())
        await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
        const source = new EventSource('http://127.0.0.1:' + server.address().port + '/events')
        await new Promise((resolve) => (source.onerror = resolve))
        source.close()
        server.close()
      })`,
  },
  failures: {
    'a question that nobody answers': ['failOnWarn', 'nobody answered confirm("Sure?")', 'strict.test.js:4'],
    'an answer that a spy overrules': 'a spy on `confirm` answered in its place',
    'a password in the timeline': 'signIn { password: (hidden) }',
    'a text for a confirm': 'Answer a confirm with true or false',
    'an EventSource that stays open': ['leaks:', 'EventSource /events'],
    'an EventSource to a real server': ['network: this test tried', '/events'],
  },
})
