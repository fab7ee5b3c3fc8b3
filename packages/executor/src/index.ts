/// <reference types="node" preserve="true" />
export { execute } from './execute.ts';
export {
  type Call,
  type ExecuteOptions,
  type Execution,
  type HookResult,
  type Parts,
  type Progress,
  skippedResult,
} from './types.ts';
