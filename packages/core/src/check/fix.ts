import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { skippedResult } from '@hookline/executor';
import { digestOfFile, inGitOrder, listChosenFiles, stampOf } from '@hookline/staged/internal';
import { lookUpPass } from '../run/cache/pass.ts';
import { runRound, type Session, type Shares, stakeOf, unchanged } from './session.ts';
import type { CheckedHook } from './types.ts';

/** A larger file is not read, and counts as changed whenever it is written. */
const LARGEST_READ = 16 * 1024 * 1024;

function contentOf(path: string): string {
  try {
    const stats = lstatSync(path);
    if (stats.isFile() && stats.size <= LARGEST_READ) return `${stats.mode} ${digestOfFile(path)}`;
  } catch {
    // The stamp tells whether it comes or goes.
  }
  return stampOf(path).text;
}

/** Notes these files, and returns a function that names those that have changed since. Many tools rewrite every file. */
function watch(top: string, files: readonly string[]): () => string[] {
  const before = files.map((path) => ({ path, stamp: stampOf(join(top, path)), content: contentOf(join(top, path)) }));
  return () =>
    before
      .filter(({ path, stamp }) => stamp.fresh || stamp.text !== stampOf(join(top, path)).text)
      .filter(({ path, content }) => content !== contentOf(join(top, path)))
      .map(({ path }) => path);
}

/** Runs the hooks on the files on disk. */
export function fixInPlace(session: Session, shares: Shares): Promise<CheckedHook[]> {
  const { repository, plan } = session;
  const wholeProject = async (): Promise<string[]> => {
    const { files } = await listChosenFiles(repository, { kind: 'paths', files: [], folders: ['.'] });
    return inGitOrder([...files.map(({ path }) => path), ...[...shares.values()].flat()]);
  };
  return runRound(session, {
    shares,
    async judge(hook, start) {
      const input = {
        hook,
        event: plan.event,
        args: [],
        stdinFile: undefined,
        env: repository.env,
        files: shares.get(hook),
      };
      const pass = await lookUpPass(repository, { ...input, content: 'disk' });
      if (pass.isKnown) return unchanged(skippedResult(hook, 'cached'));
      const changes = watch(repository.cwd, stakeOf(hook, shares) ?? (await wholeProject()));
      const result = await start();
      const changed = changes();
      if (result.status === 0 && changed.length === 0) await pass.keep();
      return { ...result, changed, fixed: changed };
    },
  });
}
