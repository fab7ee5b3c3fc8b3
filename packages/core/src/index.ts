export { ConfigError } from '@hookline/config';
export type { HookResult } from '@hookline/executor';
export { GitError } from '@hookline/git';
export { type Diagnostic, type Hook, PlanError, type Scope, type SkipReason } from '@hookline/model';
export { StagedError } from '@hookline/staged';
export { HooklineError, type HooklineErrorCode } from './error.ts';
export { type Listing, type ListOptions, listAllHooks, listHooks } from './list.ts';
export { type Added, type AddOptions, addHook, addHooks } from './manage/add.ts';
export type { ChangeOptions, Outcome } from './manage/apply.ts';
export { applyHookList } from './manage/edit/apply-list.ts';
export { type HookList, renderHookList } from './manage/edit/render.ts';
export { moveHook, type Position } from './manage/move.ts';
export type { Extras, NewHook } from './manage/new-hook.ts';
export { removeHook } from './manage/remove.ts';
export { disableHook, enableHook } from './manage/switch.ts';
export { contextOf, type Place, requireRepository } from './place.ts';
export { type Fired, planConfigured, planHooks, type Selection } from './plan.ts';
export { runAndReport } from './report/reporter.ts';
export { askOnTerminal, type Screen, stderrScreen } from './report/terminal.ts';
export {
  describeFailure,
  describeHook,
  diagnosticOf,
  formatDiagnostic,
  quoteForShell,
  visible,
} from './report/wording.ts';
export { previewHooks, type RunOptions, type RunProgress, type RunResult, runHooks } from './run.ts';
export { loadSetup, modelOf, readSetup, type Setup } from './setup.ts';
export type { Input } from './stdin.ts';
export { listPending, type PendingApproval, pendingIn, trustHooks, untrustHooks } from './trust.ts';
