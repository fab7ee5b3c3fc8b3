// For hookline's own packages, which are released together. Nothing here is a promise.
export { ENTRY } from './bundled.ts';
export { look } from './site/changes.ts';
export { neededEvents } from './site/coverage.ts';
export { type InstallRecord, readRecord } from './site/record.ts';
export { recordPath } from './site/runtime.ts';
export { globalSite, inPlaceSite, namesIn, redirectedSite, type Site, siteAt } from './site/site.ts';
export { holdsTrampoline } from './site/trampoline.ts';
export { hooksOff } from './targets/repository.ts';
