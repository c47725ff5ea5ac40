<script setup lang="ts">
import { ElMessage } from 'element-plus'
import { useForm } from 'vee-validate'
import { watch } from 'vue'
import { useI18n } from 'vue-i18n'
import { api, hasStatus, type User, type UserFields } from '../api'

const props = defineProps<{ user?: User }>()
const emit = defineEmits<{ saved: [user: User] }>()
const open = defineModel<boolean>({ required: true })

const { t } = useI18n()
const { defineField, errors, handleSubmit, isSubmitting, resetForm, setFieldError } = useForm<UserFields>({
  validationSchema: {
    name: (name = '') => name.trim() !== '' || t('form.required'),
    email: (email = '') => /^\S+@\S+\.\S+$/.test(email) || t('form.badEmail'),
  },
})
const [name] = defineField('name')
const [email] = defineField('email')
const [role] = defineField('role')

function fillForm() {
  const { name = '', email = '', role = 'member' } = props.user ?? {}
  resetForm({ values: { name, email, role } })
}

watch(open, (isOpen) => isOpen && fillForm(), { immediate: true })

const save = handleSubmit(async (fields) => {
  try {
    emit('saved', await (props.user ? api.updateUser(props.user.id, fields) : api.createUser(fields)))
    open.value = false
  } catch (error) {
    if (hasStatus(error, 409)) setFieldError('email', t('form.emailTaken'))
    else ElMessage.error(t('form.failed'))
  }
})
</script>

<template>
  <ElDialog v-model="open" :title="user ? user.name : t('users.add')" width="30rem">
    <ElForm label-position="top" @submit="save">
      <ElFormItem :label="t('users.name')" :error="errors.name"><ElInput v-model="name" /></ElFormItem>
      <ElFormItem :label="t('users.email')" :error="errors.email"><ElInput v-model="email" /></ElFormItem>
      <ElFormItem :label="t('users.role')">
        <ElRadioGroup v-model="role">
          <ElRadio value="member">{{ t('roles.member') }}</ElRadio>
          <ElRadio value="admin">{{ t('roles.admin') }}</ElRadio>
        </ElRadioGroup>
      </ElFormItem>
      <ElButton @click="open = false">{{ t('form.cancel') }}</ElButton>
      <ElButton type="primary" native-type="submit" :loading="isSubmitting">{{ t('form.save') }}</ElButton>
    </ElForm>
  </ElDialog>
</template>
