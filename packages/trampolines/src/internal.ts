// For hookline's own packages, which are released together. Nothing here is a promise.

export { ENTRY } from './bundled.ts';
export { lstatIfPresent } from './disk/changes.ts';
export { type InstallRecord, readRecord } from './home/record.ts';
export { recordPath } from './home/runtime-file.ts';
export { holdsTrampoline } from './hooks-directory/trampoline.ts';
export { requireSupportedPlatform } from './install/platform.ts';
export { hooksOff } from './install/repository.ts';
export { globalLayout, inPlaceLayout, type Layout, layoutAt, namesIn, redirectedLayout } from './layout.ts';
export { neededEvents } from './needed-events.ts';
