// For hookline's own packages, which are released together. Nothing here is a promise.
export { operationsInProgress } from './head.ts';
export { elsewhere, enclosingWorkTree, findSuperproject } from './repository.ts';
