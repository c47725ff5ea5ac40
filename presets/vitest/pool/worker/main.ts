// The entry of a reused process. For each test file it runs Vitest's own worker among fresh modules, and afterwards
// puts the process back as it was, or ends it.
import { AsyncResource } from 'node:async_hooks'
import { pathToFileURL } from 'node:url'
import { loadVaporBuild } from '../../load-vapor-build'
import { HEARTBEAT_MS, isNotice, SETTINGS_VARIABLE, stepOf, type Notice, type Settings } from '../protocol'
import { keepCoverageOn } from './lasting-coverage'
import { needOwnProcess, retire } from './leave'
import { limitMemory } from './memory'
import { createLoader } from './modules/loader'
import { optimizeLater } from './optimize-later'
import { Realm } from './realm/realm'
import { rememberAnswers } from './remembered-answers'
import { routeCalls } from './watch-calls'

const send = process.send!.bind(process)
const notify = (notice: Notice): unknown => process.connected && send(notice)

const settings: Settings = JSON.parse(process.env[SETTINGS_VARIABLE]!)
const { entry, isCrowded, isCounting } = settings
delete process.env[SETTINGS_VARIABLE]
process.argv[1] = entry
process.execArgv.pop()

const listResources = process.getActiveResourcesInfo.bind(process)
let resourcesAtRest = 0
// Only while a file runs, so that a process which waits for the next run uses no CPU.
const { setInterval, clearInterval } = globalThis
let heartbeat: NodeJS.Timeout | undefined
const beat = (): unknown => notify({ vueTest: 'alive', isIdle: listResources().length <= resourcesAtRest })
process.on('disconnect', () => retire('Vitest has gone'))

// Before the loader, which gives a file that registers a hook a process of its own.
if (settings.hasVapor) loadVaporBuild()
const coverage = isCounting ? keepCoverageOn() : undefined
const checkMemory = limitMemory(coverage)
const realm = new Realm((delay) => notify({ vueTest: 'timer', delay }))
const loader = createLoader(realm, settings)
const answers = rememberAnswers()

async function open(): Promise<void> {
  answers.beginFile()
  coverage?.beginFile()
  if (isCounting) realm.allowOnce('inspector.Session.prototype.connect was called')
  await loader.import(pathToFileURL(entry).href)
  resourcesAtRest ||= listResources().filter((type) => type === 'PipeWrap').length
  notify({ vueTest: 'ready', pid: process.pid })
}

// Bound, or each file would run in the async context of the one before, and keep that alive.
const startOver = AsyncResource.bind(async () => {
  clearInterval(heartbeat)
  try {
    await realm.putBack(loader.forget)
    checkMemory()
    await open()
  } catch (error) {
    retire((error as Error).message)
  }
})

routeCalls(process, 'send', (original, receiver, args) => {
  const step = stepOf(args[0])
  if (step === 'testfileFinished') realm.checkFixedProperties()
  // Only once this message is out may the process end.
  return Reflect.apply(original, receiver, step === 'stopped' ? [args[0], startOver] : args)
})

routeCalls(process, 'emit', (original, receiver, args) => {
  const message: unknown = args[0] === 'message' && args[1]
  if (stepOf(message) === 'start') heartbeat = setInterval(beat, HEARTBEAT_MS).unref()
  if (!isNotice(message)) return Reflect.apply(original, receiver, args)
  const changed = loader.findChangedPackage()
  if (changed) retire(`${changed} has changed`)
  answers.forget()
  return notify({ vueTest: 'ready', pid: process.pid })
})

// Not at once: while this file runs, Node has listeners of its own on the process.
setImmediate(async () => {
  try {
    await realm.remember()
    // Node's own modules are loaded by now. V8 refuses their saved code once a flag has changed.
    if (isCrowded) optimizeLater()
    await open()
  } catch (error) {
    needOwnProcess(`no process could be prepared for reuse (${(error as Error).message})`)
  }
})
