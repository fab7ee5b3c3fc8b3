export { findHooksDirectories, type HooksDirectories, type HooksDirectory, isTrampoline } from './hooks-directory.ts';
export { type Manager, managerOf } from './managers.ts';
export { findScripts, type Script } from './scripts.ts';
