import { config } from '@vue/test-utils'
import { Dialog, Notify, Quasar } from 'quasar'

config.global.plugins.push([Quasar, { plugins: { Dialog, Notify } }])
