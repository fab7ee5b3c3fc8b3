// For hookline's own packages, which are released together. Nothing here is a promise.
export { operationsInProgress } from './head.ts';
export { elsewhere, enclosingWorkTree, findNamedRepository, findSuperproject } from './repository.ts';
