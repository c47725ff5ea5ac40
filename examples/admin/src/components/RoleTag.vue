<script setup lang="ts">
import type { Role } from '../api'

defineProps<{ role: Role }>()
</script>

<template>
  <ElTag :type="role === 'admin' ? 'warning' : 'info'">{{ $t(`roles.${role}`) }}</ElTag>
</template>
