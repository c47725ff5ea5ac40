<script setup lang="ts">
const { t } = useI18n()
const toast = useToast()
const cart = useCart()
const isOpen = ref(false)

async function pay() {
  await $fetch('/api/pay', { method: 'POST' })
  cart.add(1)
  isOpen.value = false
  toast.add({ title: t('paid') })
}
</script>

<template>
  <UApp>
    <UModal v-model:open="isOpen" title="Order" description="One apple">
      <UButton :label="t('pay')" icon="i-lucide-check" />
      <template #footer><UButton id="confirm" label="OK" loading-auto @click="pay" /></template>
    </UModal>
  </UApp>
</template>
