import { type HookResult, type Parts, skippedResult } from '@hookline/executor';
import type { Repository } from '@hookline/git';
import { viewOf } from '@hookline/model';
import { StagedError } from '@hookline/staged';
import {
  type Copy,
  copyFixesToWorkTree,
  type FileSet,
  type PushedTip,
  resolveCommits,
  type StagedFixes,
  type StagedView,
  withCopy,
  workTreeMatches,
  writeStagedTree,
} from '@hookline/staged/internal';
import { type HookInput, lookUpPass, type Pass } from './cache/pass.ts';
import { partsOf } from './calls.ts';
import { combined } from './combined.ts';
import { withInputFile } from './stdin.ts';

/** One run of a configured hook, before it is known where it runs. */
export interface Job extends Omit<HookInput, 'content'> {
  /** The folder in which Git starts hooks. */
  readonly cwd: string;
  readonly repository: Repository | undefined;
  readonly start: (parts: Parts) => Promise<HookResult>;
  readonly signal: AbortSignal | undefined;
  readonly onSlowCopy: (() => void) | undefined;
}

type JobInRepository = Job & { readonly repository: Repository };

const isPass = ({ status }: HookResult): boolean => status === 0;

const passFor = (job: Job, content: HookInput['content']): Promise<Pass> =>
  lookUpPass(job.repository, { ...job, content });

/** Leaves it to the caller to keep the pass, which for a fixer has to wait until its fixes are staged. */
async function startOnDisk(job: Job): Promise<{ result: HookResult; pass: Pass }> {
  const pass = await passFor(job, 'disk');
  return { pass, result: pass.isKnown ? skippedResult(job.hook, 'cached') : await job.start(partsOf(job.hook, job)) };
}

/** Runs a hook on the work tree as it is. */
export async function runOnDisk(job: Job): Promise<HookResult> {
  const { result, pass } = await startOnDisk(job);
  if (isPass(result)) await pass.keep();
  return result;
}

function withFixes(result: HookResult, { fixed, leavesNothing }: StagedFixes): HookResult {
  if (fixed.length === 0) return result;
  if (!leavesNothing) return { ...result, fixed };
  throw new StagedError(
    'empty-commit',
    `nothing is left to commit: the fix of hook '${result.hook.name}' undid all that was staged`,
    'stage another change, or commit again with --allow-empty',
  );
}

async function runOnStagedFiles(job: JobInRepository, view: StagedView): Promise<HookResult> {
  const { hook, files = [] } = job;
  const hasEnded = ({ outcome }: HookResult): boolean => outcome !== 'timed-out' && !job.signal?.aborted;
  const keep = hook.fix ? isPass : hasEnded;
  const use = { files, fixes: hook.fix, keep: ({ result }: { result: HookResult }) => keep(result) };
  const {
    result: { result, pass },
    ...fixes
  } = await view.withStaged(use, async () => {
    const started = await startOnDisk(job);
    // Once this hook has had its turn, another may bring the unstaged edits back.
    if (!hook.fix && isPass(started.result)) await started.pass.keep();
    return started;
  });
  if (hook.fix && isPass(result)) await pass.keep(fixes.fixed.length > 0 ? files : []);
  return withFixes(result, fixes);
}

interface Source {
  readonly tree: string;
  readonly head: string | undefined;
  /** What a failure says that the hook has judged. */
  readonly label: string;
  /** Takes over what a hook that passed has changed. */
  readonly finish?: (copy: Copy, changed: readonly string[], result: HookResult) => Promise<HookResult>;
}

async function runInCopy(job: JobInRepository, { tree, head, label, finish }: Source): Promise<HookResult> {
  const { hook, files = [], signal, onSlowCopy } = job;
  const pass = await passFor(job, { tree });
  if (pass.isKnown) return skippedResult(hook, 'cached');
  const options = {
    source: { tree },
    head,
    files,
    ...(signal && { signal }),
    ...(onSlowCopy && { onSlow: onSlowCopy }),
  };
  try {
    let changed: string[] = [];
    const env = { ...job.env, GIT_NO_REPLACE_OBJECTS: job.repository.env.GIT_NO_REPLACE_OBJECTS };
    const result = await withCopy({ ...job.repository, env }, options, async (copy) => {
      const ended = await job.start(partsOf(hook, { ...job, copy: copy.repository }));
      if (!isPass(ended)) return ended;
      if (finish || hook.cache) changed = await copy.changes();
      return finish ? finish(copy, changed, ended) : ended;
    });
    // As on disk, a hook that changed its input has not passed on it: a fixer still has that work to do at a commit.
    if (isPass(result) && changed.length === 0) await pass.keep();
    const place = result.unstarted ? `, in the copy of ${label}` : ` on ${label}`;
    return isPass(result) ? result : { ...result, problem: `${result.problem ?? 'failed'}${place}` };
  } catch (error) {
    if (signal?.aborted && error === signal.reason) return skippedResult(hook, 'stopped');
    throw error;
  }
}

/** Runs a hook of pre-commit where it sees its view. */
export async function runOnCommit(job: JobInRepository, view: StagedView): Promise<HookResult> {
  const { hook, repository } = job;
  const seen = viewOf(hook);
  if (seen === 'worktree') return view.withWorkTree(() => runOnDisk(job));
  if (seen === 'files' || (await view.showsWholeIndex())) return runOnStagedFiles(job, view);
  const takeFixes = async (copy: Copy, changed: readonly string[], result: HookResult): Promise<HookResult> => {
    const own = new Set(job.files);
    const files = changed.filter((path) => own.has(path));
    if (files.length === 0) return result;
    const use = { files, fixes: true, keep: () => true, isOwn: true };
    const fixes = await view.withStaged(use, async () => copyFixesToWorkTree(copy.folder, repository.cwd, files));
    return withFixes(result, fixes);
  };
  const [tree, [head]] = await Promise.all([writeStagedTree(repository), resolveCommits(repository, ['HEAD'])]);
  return runInCopy(job, { tree, head, label: 'what is staged', ...(hook.fix && { finish: takeFixes }) });
}

async function runOnTip(job: JobInRepository, { commit }: PushedTip): Promise<HookResult> {
  const shown = viewOf(job.hook) === 'tree' ? undefined : job.files;
  // A pass on the commit holds wherever the hook would run, and finding that out takes longer.
  if (!shown && (await passFor(job, { tree: commit })).isKnown) return skippedResult(job.hook, 'cached');
  // A push from inside `.git` starts its hooks there.
  const { workTree, cwd } = job.repository;
  if (workTree === cwd && (await workTreeMatches(job.repository, commit, shown))) return runOnDisk(job);
  return runInCopy(job, { tree: commit, head: commit, label: `the pushed commit ${commit.slice(0, 10)}` });
}

/** Runs a hook of pre-push once for each tip, where it sees that commit. Each run reads only its own tip's lines. */
export async function runOnPush(job: JobInRepository, sets: readonly FileSet[], tipCount: number): Promise<HookResult> {
  const results: HookResult[] = [];
  for (const { files, tip } of sets) {
    if (!tip || job.signal?.aborted) break;
    const lines = tipCount > 1 ? tip.lines.map((line) => `${line}\n`).join('') : undefined;
    const run = (file: string | undefined): Promise<HookResult> => {
      if (file === undefined) return runOnTip({ ...job, files }, tip);
      const start = (parts: Parts): Promise<HookResult> =>
        job.start({ ...parts, calls: parts.calls.map((call) => ({ stdin: { file }, ...call })) });
      return runOnTip({ ...job, files, stdinFile: file, start }, tip);
    };
    results.push(await withInputFile(lines, job.cwd, run));
  }
  return combined(results) ?? skippedResult(job.hook, 'no-files');
}
