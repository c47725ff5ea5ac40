<template><p>Admin</p></template>
