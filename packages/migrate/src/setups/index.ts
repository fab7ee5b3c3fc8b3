export type { FoundHook, Leftover, Reading, Tool } from './found-hook.ts';
export { readSetups } from './read.ts';
