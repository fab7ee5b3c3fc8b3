// For hookline's own packages, which are released together. Nothing here is a promise.
export { cacheFolder } from './cache-folder.ts';
