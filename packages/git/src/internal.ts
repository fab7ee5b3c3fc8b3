// For hookline's own packages, which are released together. Nothing here is a promise.
export { type ConfigEntry, configEntries, type KeyValue, splitPair } from './config.ts';
export { errorCode } from './errno.ts';
export { CodedError } from './error.ts';
export { headCommit, operationsInProgress } from './head.ts';
export { query } from './query.ts';
export { bytesOf, records } from './records.ts';
export { contextForFolder, enclosingWorkTree, findNamedRepository, findSuperproject } from './repository.ts';
