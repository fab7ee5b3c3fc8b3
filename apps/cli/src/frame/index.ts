// What a command is built from. oclif's main entry would load all of oclif, so its parts are taken one by one.
export * as Args from '@oclif/core/args';
export * as Flags from '@oclif/core/flags';
export { printAdvice } from './advice.ts';
export { type Completion, type Example, HooklineCommand } from './command.ts';
export { type ScopeName, scopeFlags, scopeOf } from './scope.ts';
export { complain, printWarnings } from './stderr.ts';
export { print, printJson } from './stdout.ts';
export { UsageError } from './usage-error.ts';
