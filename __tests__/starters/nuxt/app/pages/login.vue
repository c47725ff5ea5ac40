<template><p>Log in</p></template>
