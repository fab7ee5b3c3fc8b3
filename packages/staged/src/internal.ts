// For hookline's own packages, which are released together. Nothing here is a promise.
export { cacheFolder } from './cache-folder.ts';
export { findCopies, removeCopies, removeUnusedCopies } from './copy/slots.ts';
export { type Copy, type CopyOptions, type CopySource, withCopy } from './copy/with-copy.ts';
