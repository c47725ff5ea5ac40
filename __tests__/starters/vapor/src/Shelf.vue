<script setup vapor>
import Badge from './Badge.vue'
import Field from './Field.vue'

defineProps({ tags: Array, hasField: Boolean })
</script>

<template>
  <section>
    <Badge v-for="tag in tags" :key="tag" :text="tag" />
    <Field v-if="hasField" />
    <slot />
  </section>
</template>
