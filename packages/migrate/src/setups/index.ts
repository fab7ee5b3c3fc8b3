// An entry of its own, so that the parsers stay out of what a hook has to load.
export { readSetups } from './read.ts';
export type { FoundHook, Leftover, Reading, Tool } from './shape.ts';
