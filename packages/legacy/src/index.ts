/// <reference types="node" preserve="true" />
export { readScriptConfig } from './config.ts';
export { findHooksDirectories, type HooksDirectories, type HooksDirectory, isTrampoline } from './hooks-directory.ts';
export { type Manager, managerOf } from './managers.ts';
export { runHookDirPolicy } from './policy.ts';
export { findScripts, type Script } from './scripts.ts';
