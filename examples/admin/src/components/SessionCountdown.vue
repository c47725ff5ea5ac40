<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { computed, onMounted, onUnmounted, ref, watch } from 'vue'
import { useI18n } from 'vue-i18n'
import { useSession } from '../session'

defineProps<{ warnBelow: number }>()
const emit = defineEmits<{ expired: []; extended: [] }>()

const { t } = useI18n()
const session = useSession()
const now = ref(Date.now())
const seconds = computed(() => Math.max(0, Math.ceil((session.expiresAt - now.value) / 1000)))
const time = computed(
  () => `${Math.floor(seconds.value / 60)}:${String(seconds.value % 60).padStart(2, '0')}`,
)

let interval: number | undefined

function startClock() {
  window.clearInterval(interval)
  now.value = Date.now()
  interval = window.setInterval(() => (now.value = Date.now()), 1000)
}

function extend() {
  session.extend().then(
    () => emit('extended'),
    () => ElMessage.error(t('form.failed')),
  )
}

onMounted(startClock)
onUnmounted(() => window.clearInterval(interval))
watch(() => session.expiresAt, startClock)
watch(seconds, (left) => left === 0 && emit('expired'))
</script>

<template>
  <span>
    <span role="timer">{{ t('session.left', { time }) }}</span>
    <ElButton v-if="seconds < warnBelow" link type="warning" @click="extend">{{
      t('session.extend')
    }}</ElButton>
  </span>
</template>
