export { readSetups } from './read.ts';
export type { FoundHook, Leftover, Reading, Tool } from './shape.ts';
