<script setup lang="ts">
import { keepPreviousData, useMutation, useQuery, useQueryClient } from '@tanstack/vue-query'
import { ElMessage, ElMessageBox, type TableInstance } from 'element-plus'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { useI18n } from 'vue-i18n'
import { useRoute, useRouter } from 'vue-router'
import { api, type User } from '../api'
import RoleTag from '../components/RoleTag.vue'
import SearchBox from '../components/SearchBox.vue'
import UserDialog from '../components/UserDialog.vue'

const size = 5

const { t } = useI18n()
const route = useRoute()
const router = useRouter()
const queryClient = useQueryClient()
const table = useTemplateRef<TableInstance>('table')

const search = ref('')
const page = computed({
  get: () => Number(route.query.page ?? 1),
  set: (page) => router.push({ query: { page } }),
})
const { data, isError, isFetching } = useQuery({
  queryKey: ['users', search, page],
  queryFn: () => api.listUsers({ search: search.value, page: page.value, size }),
  placeholderData: keepPreviousData,
})

watch(page, async () => {
  await nextTick()
  table.value?.setScrollTop(0)
})

function searchFor(text: string) {
  search.value = text
  page.value = 1
}

const editedUser = ref<User>()
const isEditing = ref(false)

function edit(user?: User) {
  editedUser.value = user
  isEditing.value = true
}

function showChange(message: string) {
  ElMessage.success(message)
  return queryClient.invalidateQueries({ queryKey: ['users'] })
}

const { mutate: deleteUser } = useMutation({
  mutationFn: (user: User) => api.deleteUser(user.id),
  onSuccess: (_, { name }) => showChange(t('users.deleted', { name })),
  onError: () => ElMessage.error(t('form.failed')),
})

async function askToDelete(user: User) {
  const answer = await ElMessageBox.confirm(t('users.confirmDelete', { name: user.name }), {
    confirmButtonText: t('users.delete'),
    cancelButtonText: t('form.cancel'),
  }).catch(() => 'cancel')
  if (answer === 'confirm') deleteUser(user)
}
</script>

<template>
  <h1>{{ t('users.title') }}</h1>
  <div class="toolbar">
    <SearchBox @search="searchFor" />
    <ElButton type="primary" @click="edit()">{{ t('users.add') }}</ElButton>
  </div>
  <ElAlert v-if="isError" :title="t('users.loadFailed')" type="error" :closable="false" />
  <ElTable ref="table" v-loading="isFetching" :data="data?.users" row-key="id" max-height="70vh">
    <ElTableColumn prop="name" :label="t('users.name')" />
    <ElTableColumn prop="email" :label="t('users.email')" />
    <ElTableColumn :label="t('users.role')">
      <template #default="{ row }"><RoleTag v-if="row.role" :role="row.role" /></template>
    </ElTableColumn>
    <ElTableColumn align="right">
      <template #default="{ row }">
        <ElButton link @click="edit(row as User)">{{ t('users.edit') }}</ElButton>
        <ElButton link type="danger" @click="askToDelete(row as User)">{{ t('users.delete') }}</ElButton>
      </template>
    </ElTableColumn>
  </ElTable>
  <ElPagination
    v-if="data"
    v-model:current-page="page"
    :page-size="size"
    :total="data.total"
    layout="prev, pager, next"
  />
  <UserDialog
    v-model="isEditing"
    :user="editedUser"
    @saved="showChange(t('users.saved', { name: $event.name }))"
  />
</template>
