<template>
  <section>Back office: <slot /></section>
</template>
