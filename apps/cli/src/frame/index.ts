// What a command is built from. oclif's main entry would load all of oclif, so its parts are taken one by one.
export * as Args from '@oclif/core/args';
export * as Flags from '@oclif/core/flags';
export { HooklineCommand } from './command.ts';
export { printAdvice, printDiagnostic, printWarnings } from './messages.ts';
export { hookNameArgs, scopeFlags, scopeOf, unknownEventFlags } from './shared-flags.ts';
export { print, printJson } from './stdout.ts';
export { UsageError } from './usage-error.ts';
