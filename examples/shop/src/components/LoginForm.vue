<script setup lang="ts">
import { onMounted, reactive, ref } from 'vue'

const emit = defineEmits<{ submit: [form: { name: string; remember: boolean }] }>()
const form = reactive({ name: '', remember: false })
const nameInput = ref<HTMLInputElement>()

onMounted(() => nameInput.value?.focus())

function submit() {
  emit('submit', form)
  form.name = ''
}
</script>

<template>
  <form @submit.prevent="submit">
    <label>Name <input ref="nameInput" v-model.trim="form.name" name="name" required /></label>
    <label><input v-model="form.remember" name="remember" type="checkbox" /> Remember me</label>
    <button>Sign in</button>
  </form>
</template>
