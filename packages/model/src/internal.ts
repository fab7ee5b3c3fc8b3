// For hookline's own packages, which are released together. Nothing here is a promise.

export { filesOfBuiltin } from './builtin-files.ts';
export { type Builtin, type BuiltinName, builtinOf, parseBuiltin, parseRegExp, parseSize } from './builtins.ts';
export {
  isConvertedFromPreCommit,
  isReceiving,
  keepsToOwnFiles,
  skipReasonNow,
  skipsAll,
} from './conditions.ts';
export {
  hookNameOf,
  subscribedEventOf,
} from './definitions.ts';
export { nearest, orPlanError } from './diagnostic.ts';
export { describeEntry, splitKey } from './entry.ts';
export { ownKeyFor } from './foreign-keys.ts';
export { describeOrigin, describeSet, readSetConfig } from './forms/set.ts';
export { readTeamFile, SCRIPTS_KEY, teamName, versionMarker } from './forms/team.ts';
export { expandBraces } from './globs/braces.ts';
export { formatPathspec } from './globs/magic.ts';
export { globMatcher } from './globs/match.ts';
export { escapeGlob, type Pattern, simplify } from './globs/pattern.ts';
export { choosesFiles, judgesProject, needsFiles, needsShell, passesFiles, usesProjectTools } from './hook.ts';
export { parseVariable } from './keys.ts';
export { LANGUAGES, languagesOf } from './languages.ts';
export { eventCorrection, isOneTypoApart, misspeltName, similarEvent } from './misspelling.ts';
export { anchorPathspecs } from './pathspec.ts';
export { droppedHooks, requireKnownEvent, skip } from './plan.ts';
export { calledInGitDirectory, callInGitDirectory, scriptsCalledBy } from './script-command.ts';
export { readInherit } from './settings.ts';
export { parseGitBoolean } from './values.ts';
