// Jest runs a project's `setupFiles` and snapshot serializers before our setup file. The environment runs this file first.
import { supplyBeforeStart } from '../../environment/features/browser-apis/browser-apis'
import { whileSettingUp } from '../../environment/kernel/errors'
import { replace } from '../../environment/kernel/intercept'
import { nodeAccess } from '../node/node-access'
import { firstFetchKey, optionsKey } from './window-keys'

whileSettingUp('the page', () => supplyBeforeStart(nodeAccess, Reflect.get(globalThis, optionsKey) ?? {}))
replace(globalThis, firstFetchKey, globalThis.fetch)
