<script setup vapor>
import { onMounted, ref, useTemplateRef } from 'vue'
import { onBeforeRouteLeave, useRoute, useRouter } from 'vue-router'
import { useStore } from 'vuex'
import { useCart } from './cart'

const { id = '7', isLocked } = defineProps({ id: String, isLocked: Boolean })
const emit = defineEmits(['added'])
const [route, router, cart, store] = [useRoute(), useRouter(), useCart(), useStore()]
const root = useTemplateRef('root')
const wasConnected = ref(false)
onMounted(() => (wasConnected.value = root.value.isConnected))
onBeforeRouteLeave(() => !isLocked)
defineExpose({ wasConnected })

function add() {
  cart.add(id)
  store.commit('seen', id)
  emit('added', id)
  router.push('/cart')
}
</script>

<template>
  <div ref="root" class="product">
    <p>Product {{ id }} at {{ route.path }}</p>
    <button @click="add">Add</button>
    <RouterLink to="/help">Help</RouterLink>
    <slot />
  </div>
</template>
