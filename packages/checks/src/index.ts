export { CheckError } from './error.ts';
export { type FileReader, type FileVersion, openFiles } from './files.ts';
export type { CheckFinding } from './finding.ts';
export { type BuiltinInput, fixWithBuiltin, runBuiltin } from './run.ts';
