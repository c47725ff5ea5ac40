import { jestCases } from './jest-cases'

const paths = (all: object) => JSON.stringify({ compilerOptions: { paths: all } })

jestCases({
  'tsconfig.json': paths({ '@app/*': ['./src/*'], '#name': ['./src/answer.ts'] }),
  'src/answer.ts': 'export default 42; export interface Props { answer: number }',
  'src/part/tsconfig.json': paths({ '#name': ['./name.ts'], '@app/*': ['./missing/*'] }),
  'src/part/name.ts': `export default 'part'`,
  'src/part/template/tsconfig.json': '{}',
  'src/part/template/Typed.vue': `<script setup lang="ts">import type { Props } from '@app/answer'; defineProps<Props>()</script>`,
  'src/part/template/alias.test.ts': `
    import answer from '@app/answer'
    import name from '#name'
    import Typed from './Typed.vue'

    test('an alias of the root tsconfig is found below other tsconfigs', () => expect(answer).toBe(42))
    test('of two tsconfigs that have an alias, the nearer wins', () => expect(name).toBe('part'))
    test('imported prop types are found the same way', () => expect(Object.keys(Typed.props)).toEqual(['answer']))`,
})
