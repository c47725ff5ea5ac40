<template><p>Closed</p></template>
