// Builds each released commit from this repository's history, once, into the ignored folder `.cache/release`.
import { existsSync, mkdirSync, readFileSync, readlinkSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { checkout } from '../../packages/testing/sandbox.ts';

/** The commits that users have, the oldest first. */
export const RELEASES = ['19d5e89c970e0ad7d61e4322e1055c4e962711e8', '2e7c65dcd47b594fcb044fb2559a7b6594fc77b7'];

/** A guard against a hang, in milliseconds: the first build may have to download its dependencies. */
export const BUILD_TIMEOUT = 900_000;

/** The `package.json` in a folder. */
export const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

async function requireHistory(release: string, repository: string): Promise<void> {
  const { failed } = await execa('git', ['cat-file', '-e', `${release}^{commit}`], { cwd: repository, reject: false });
  if (!failed) return;
  throw new Error(
    `the released commit ${release} is not in the history of ${repository}\n` +
      'hint: run `git fetch --unshallow`, or run these tests in a full clone',
  );
}

async function build(release: string, repository: string, folder: string): Promise<void> {
  mkdirSync(folder);
  await execa('git', ['archive', release], { cwd: repository, encoding: 'buffer' }).pipe('tar', ['-xf', '-'], {
    cwd: folder,
  });
  const pnpm = (...args: string[]) =>
    execa('npx', ['-y', '--prefer-offline', manifestOf(folder).packageManager, ...args], {
      cwd: folder,
      stdin: 'ignore',
    });
  // The filters leave out the benchmark's tools, which are most of the download.
  const packages = '--filter=@hookline/cli...';
  await pnpm('install', '--frozen-lockfile', '--prefer-offline', '--ignore-scripts', '--filter=hookline', packages);
  await pnpm('--config.verify-deps-before-run=false', packages, 'run', 'build');
}

/** Takes the lock, a link that names its owner's process. A dead owner's lock is removed, for the next try. */
function tryLock(lock: string): boolean {
  try {
    symlinkSync(String(process.pid), lock);
    return true;
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && error.code === 'EEXIST')) throw error;
  }
  try {
    process.kill(Number(readlinkSync(lock)), 0);
  } catch {
    rmSync(lock, { force: true });
  }
  return false;
}

/** The folder of the released source, built. Test files that run side by side wait for the same build. */
export async function releasedBuild(release: string, repository: string = checkout): Promise<string> {
  const built = join(repository, '.cache/release', release);
  if (existsSync(built)) return built;
  await requireHistory(release, repository);
  mkdirSync(join(built, '..'), { recursive: true });
  const [lock, unfinished] = [`${built}.lock`, `${built}.${process.pid}`];
  while (!tryLock(lock)) await sleep(200);
  try {
    if (!existsSync(built)) {
      await build(release, repository, unfinished);
      renameSync(unfinished, built);
    }
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
    rmSync(lock, { force: true });
  }
  return built;
}
