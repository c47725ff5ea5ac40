<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { useForm } from 'vee-validate'
import { ref } from 'vue'
import { useI18n } from 'vue-i18n'
import { useRoute, useRouter } from 'vue-router'
import { hasStatus, type Credentials } from '../api'
import { useSession } from '../session'

const { t } = useI18n()
const route = useRoute()
const router = useRouter()
const session = useSession()
const problem = ref('')

const required = (value?: string) => Boolean(value) || t('form.required')
const { defineField, errors, handleSubmit, isSubmitting } = useForm<Credentials>({
  validationSchema: { email: required, password: required },
})
const [email] = defineField('email')
const [password] = defineField('password')

const signIn = handleSubmit(async (credentials) => {
  try {
    await session.signIn(credentials)
  } catch (error) {
    problem.value = t(hasStatus(error, 401) ? 'session.refused' : 'form.failed')
    return
  }
  await router.replace(String(route.query.next ?? '/'))
  ElMessage.success(t('session.welcome', { name: session.user?.name }))
})
</script>

<template>
  <ElForm label-position="top" @submit="signIn">
    <h1>{{ t('session.signIn') }}</h1>
    <ElAlert v-if="problem" :title="problem" type="error" :closable="false" />
    <ElFormItem :label="t('users.email')" :error="errors.email"><ElInput v-model="email" /></ElFormItem>
    <ElFormItem :label="t('session.password')" :error="errors.password">
      <ElInput v-model="password" type="password" />
    </ElFormItem>
    <ElButton type="primary" native-type="submit" :loading="isSubmitting">{{ t('session.signIn') }}</ElButton>
  </ElForm>
</template>
