<template>
  <ElResult icon="success" :title="$t('session.signedOut')">
    <template #extra>
      <RouterLink :to="{ name: 'login' }">{{ $t('session.signIn') }}</RouterLink>
    </template>
  </ElResult>
</template>
