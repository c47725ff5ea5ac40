export function buildTypes() {}
