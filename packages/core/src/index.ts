/// <reference types="node" preserve="true" />
export { ConfigError } from '@hookline/config';
export type { HookResult } from '@hookline/executor';
export { GitError } from '@hookline/git';
export { type Diagnostic, type Hook, PlanError, type Scope, type SkipReason } from '@hookline/model';
export { StagedError } from '@hookline/staged';
export { HooklineError, type HooklineErrorCode } from './error.ts';
export { type Added, type AddOptions, addHook } from './manage/add.ts';
export type { ChangeOptions, Outcome } from './manage/apply.ts';
export { applyHookList } from './manage/edit/apply-list.ts';
export { type HookList, renderHookList } from './manage/edit/render.ts';
export { moveHook, type Position } from './manage/move.ts';
export type { Extras, NewHook } from './manage/new-hook.ts';
export { removeHook } from './manage/remove.ts';
export type { SetChange } from './manage/sets/review.ts';
export {
  removeSet,
  type SetOutcome,
  type UpdateOptions,
  type UseOptions,
  updateSets,
  useSet,
} from './manage/sets/use.ts';
export { disableHook, enableHook } from './manage/switch.ts';
export { listPending, type PendingApproval, trustHooks, untrustHooks } from './manage/trust.ts';
export { checkAndReport, runAndReport } from './report/reporter.ts';
export { asUserStartsIt } from './report/start-command.ts';
export { askOnTerminal, type Screen, stderrScreen } from './report/terminal.ts';
export { diagnosticOf, formatDiagnostic } from './report/wording.ts';
export { checkFiles, fixFiles } from './run/check.ts';
export type { CheckedHook, CheckOptions, CheckProgress, CheckResult, FixOptions } from './run/check-types.ts';
export { previewHooks, runHooks } from './run/run.ts';
export type { RunOptions, RunProgress, RunResult } from './run/run-types.ts';
export type { Input } from './run/stdin.ts';
export { type Listing, type ListOptions, listAllHooks, listHooks } from './setup/list.ts';
export { type Place, requireRepository } from './setup/place.ts';
export type { Selection } from './setup/plan.ts';
export { counted } from './text/lists.ts';
export { quoteForShell, visible } from './text/quote.ts';
