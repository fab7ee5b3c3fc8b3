// A built-in check needs no place of its own: it reads the index, a commit or the disk from inside this process.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BuiltinInput, CheckFinding, FileReader, FileVersion } from '@hookline/checks';
import { type HookResult, skippedResult } from '@hookline/executor';
import { currentBranch, git, type Repository } from '@hookline/git';
import { viewOf } from '@hookline/model';
import { builtinOf } from '@hookline/model/internal';
import {
  branchesPushedTo,
  listIndex,
  readEntries,
  type StagedFixes,
  type StagedView,
  writeStagedTree,
} from '@hookline/staged/internal';
import { HooklineError } from '../../error.ts';
import { visible } from '../../text/quote.ts';
import { lookUpPass, type StateReader, stateOf } from '../cache/pass.ts';
import type { CheckedHook } from '../check-types.ts';
import { withoutReplacements } from '../files/event.ts';
import type { HookPlace, HookTask } from '../pipeline.ts';
import { withFixes } from '../results.ts';

/** What the built-ins of one run judge, and what they may change. */
export interface BuiltinScope {
  /** On pre-push, each pushed tip takes its place. */
  readonly version: FileVersion;
  /** Where a fixer writes: through this view and into the commit, or to the disk. Without it, a fixer only refuses. */
  readonly fixIn?: StagedView | 'disk' | undefined;
  /** `check` or `fix` runs them, so no file is new, and no branch changes. */
  readonly isCheck?: boolean;
  /** Takes the place of the message file. */
  readonly message?: string;
}

/** The most milliseconds from a check's early end to the executor's abort. */
const ABORT_WAIT = 5000;

/** The message as Git will record it: without comments, and without the diff of `commit --verbose`. */
async function readMessage(repository: Repository, { cwd, args: [file] }: HookTask): Promise<string> {
  if (file === undefined) {
    throw new HooklineError('bad-argument', 'there is no message to check', 'name its file after `--`');
  }
  const args = ['config', '--get-regexp', '^core\\.comment(char|string)$'];
  const { stdout } = await git(repository, args, { accept: [1], brief: true });
  const setting = /^\S+ (.+)\n$/m.exec(stdout.slice(stdout.lastIndexOf('core.')))?.[1] ?? '#';
  const marks = setting === 'auto' ? [...'#;@!$%^&|:'] : [setting];
  const [text = ''] = readFileSync(resolve(cwd, file), 'utf8').split(/^\S+ -{24} >8 -{24}$/m);
  // Without an editor Git keeps a line such as `#12 fix`. Its own comments have a blank after the mark.
  const afterMark = repository.env.GIT_EDITOR === ':' ? /^(\s|$)/ : /^/;
  const isComment = (line: string): boolean =>
    marks.some((mark) => line.startsWith(mark) && afterMark.test(line.slice(mark.length)));
  return text
    .split('\n')
    .filter((line) => !isComment(line))
    .join('\n');
}

async function readBranches(repository: Repository, { event, stdinFile }: HookTask): Promise<string[]> {
  if (event === 'pre-push') return branchesPushedTo(stdinFile ? readFileSync(stdinFile, 'utf8') : '');
  const branch = await currentBranch(repository);
  return branch === undefined ? [] : [branch];
}

function formatFinding({ path, line, message }: CheckFinding): string {
  const where = path ?? (line === undefined ? undefined : 'message');
  return `${visible(where === undefined ? message : `${where}${line ? `:${line}` : ''}: ${message}`)}\n`;
}

const fixablePaths = (findings: readonly CheckFinding[]): string[] => [
  ...new Set(findings.flatMap(({ path, isFixable }) => (isFixable && path ? path : []))),
];

const stateOfVersion = (version: FileVersion): StateReader =>
  version === 'index'
    ? async (repository) => stateOf({ tree: await writeStagedTree(repository) })(repository)
    : stateOf(version === 'disk' ? version : { tree: version.commit });

/** Runs the built-ins itself, and sends every other hook to `place`. */
export function withBuiltins(scope: BuiltinScope, place: HookPlace): HookPlace {
  /** The built-ins share what they have read, until a hook may have changed it. */
  const readers = new Map<string, FileReader>();

  function versionFor({ hook, tip }: HookTask): FileVersion {
    if (tip) return { commit: tip.commit };
    return viewOf(hook) === 'worktree' && !scope.isCheck ? 'disk' : scope.version;
  }

  async function run(task: HookTask, repository: Repository, check: string): Promise<HookResult> {
    const { hook, tip, files: paths = [] } = task;
    const facts = builtinOf(hook);
    const version = versionFor(task);
    const fixIn = hook.fix && facts?.fix ? scope.fixIn : undefined;
    const { fixWithBuiltin, openFiles, runBuiltin } = await import('@hookline/checks');
    const top = { ...(tip ? withoutReplacements(repository) : repository), cwd: repository.workTree ?? repository.cwd };
    function readerOf(wanted: FileVersion): FileReader {
      const key = typeof wanted === 'object' ? wanted.commit : wanted;
      const entriesAt = (some: string[]) => (some.length > 0 ? readEntries : listIndex)(repository, some);
      const reader = readers.get(key) ?? openFiles(top, wanted, entriesAt);
      readers.set(key, reader);
      return reader;
    }
    async function inputOf(wanted: FileVersion): Promise<BuiltinInput> {
      if (hook.passFiles) return { reader: readerOf(wanted), paths, onlyNew: !scope.isCheck && wanted !== 'disk' };
      if (facts?.reads === 'branch') return { branches: await readBranches(repository, task) };
      return { message: scope.message ?? (await readMessage(repository, task)) };
    }

    let findings: CheckFinding[] = [];
    let staged: StagedFixes = { fixed: [], leavesNothing: false };
    async function checkAndFix(signal: AbortSignal): Promise<void> {
      const deadline = hook.timeout && Date.now() + hook.timeout;
      const find = async (wanted: FileVersion): Promise<CheckFinding[]> =>
        runBuiltin(check, { ...(await inputOf(wanted)), signal, deadline });
      findings = await find(version);
      if (!fixIn) return;
      // Git may have mended a file's line endings on its way into the index, and left them mixed on disk.
      const onDisk = facts?.name === 'line-endings' && version !== 'disk' ? await find('disk') : [];
      const files = fixablePaths([...findings, ...onDisk]);
      if (files.length === 0) return;
      const fix = (): Promise<string[]> => fixWithBuiltin(check, top, files);
      if (fixIn === 'disk') staged = { ...staged, fixed: await fix() };
      else staged = await fixIn.withStaged({ files, fixes: true, keep: () => true }, fix);
      readers.clear();
      findings = await find(version);
    }

    const result = await task.startInProcess(async (write, signal) => {
      try {
        await checkAndFix(signal);
      } catch (error) {
        // A check sees its deadline or Ctrl-C before the executor, which words the result once it aborts `signal`.
        if (error instanceof Error && error.name === 'CheckError') await sleep(ABORT_WAIT, undefined, { signal });
        throw error;
      }
      write(findings.map(formatFinding).join(''));
      return findings.length > 0 ? 1 : 0;
    });
    const { fixed } = staged;
    if (!scope.isCheck) return withFixes(result, staged);
    const changed = hook.fix && !fixIn ? fixablePaths(findings) : fixed;
    const isFixable = hook.fix && !fixIn && findings.length > 0 && findings.every((finding) => finding.isFixable);
    const checked: CheckedHook = {
      ...result,
      findings,
      changed,
      ...(fixIn && { fixed }),
      ...(isFixable && { isFixable }),
    };
    return checked;
  }

  return async (task) => {
    const { hook, repository } = task;
    const { builtin } = hook;
    if (builtin === undefined) return place(task).finally(() => readers.clear());
    if (!repository) {
      throw new HooklineError('not-a-repository', `hook '${hook.name}' needs a repository`, 'change to one');
    }
    const facts = builtinOf(hook);
    if (facts?.reads === 'branch' && scope.isCheck) return skippedResult(hook, 'no-branch');
    // The verdict of any other check hangs on more than the content of its files.
    if (facts?.maxSize === undefined || !hook.passFiles) return run(task, repository, builtin);
    const pass = await lookUpPass(task, stateOfVersion(versionFor(task)));
    if (pass.isCached) return skippedResult(hook, 'cached');
    const result = await run(task, repository, builtin);
    // What a fixer had to mend has not passed.
    if (result.outcome === 'passed' && !result.fixed?.length) await pass.record();
    return result;
  };
}
