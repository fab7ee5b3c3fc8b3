// A repository with a user of its own, in which one tool is timed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { linkCommands } from '../scripts/checkout.mjs';
import { makeUser, writeFile } from '../scripts/scratch.mjs';

/** Git still starts its maintenance after a commit, but never repacks or lingers into another tool's turn. */
const GIT_CONFIG = '[gc]\n\tauto = 0\n[maintenance]\n\tstrategy = gc\n\tautoDetach = false\n';

export const COMMIT = ['git', 'commit', '-q', '-m', 'A commit'];

const HOOKS = new URL('hooks/', import.meta.url);

const gitOnPath = () =>
  process.env.PATH.split(delimiter)
    .map((folder) => resolve(folder, 'git'))
    .find((path) => existsSync(path));

/** Makes a repository below `root`. Nothing of this process's environment reaches its commands. */
export function createRepo(root, { git = gitOnPath(), env: extra, program } = {}) {
  const folder = mkdtempSync(join(root, 'repo-'));
  const [bin, path, log] = ['bin', 'repo', 'log'].map((name) => join(folder, name));
  linkCommands(bin);
  if (program) {
    rmSync(join(bin, 'hookline'));
    symlinkSync(program, join(bin, 'hookline'));
  }
  symlinkSync(git, join(bin, 'git'));
  for (const file of readdirSync(HOOKS)) {
    writeFile(join(bin, basename(file, '.sh')), readFileSync(new URL(file, HOOKS)), 0o755);
  }
  const env = { ...makeUser(folder), PATH: `${bin}:/usr/bin:/bin`, TMPDIR: folder, BENCH_LOG: log, ...extra };
  writeFile(env.GIT_CONFIG_SYSTEM, GIT_CONFIG);

  const repo = {
    folder,
    home: env.HOME,
    path,
    /** Returns stdout, and throws if the command fails. */
    run([file, ...args], options = {}) {
      const { status, error, stdout, stderr } = spawnSync(file, args, {
        cwd: path,
        env,
        encoding: 'utf8',
        maxBuffer: 1e8,
        ...options,
      });
      if (status !== 0)
        throw new Error(`\`${[file, ...args].join(' ')}\` failed: ${error?.message ?? stdout + stderr}`);
      return stdout;
    },
    git: (...args) => repo.run(['git', ...args]),
    commitAll() {
      repo.git('add', '.');
      repo.run([...COMMIT, '--no-verify']);
    },
    expectClean: (untracked = '') =>
      assert.equal(repo.git('status', '--porcelain'), untracked, 'it left the work tree changed'),
    read: (file) => readFileSync(resolve(path, file), 'utf8'),
    write: (file, text, mode) => writeFile(resolve(path, file), text, mode),
    /** The lines that hooks have logged since the last call. */
    takeLog() {
      const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : [];
      rmSync(log, { force: true });
      return lines;
    },
    /** Empties the log, which must hold each `expected` line once, in any order. `optional` lines are ignored, and `repeatable` ones count once. */
    expectLog(expected, optional = [], repeatable = []) {
      const logged = repo
        .takeLog()
        .filter(
          (line, at, all) => !optional.includes(line) && (!repeatable.includes(line) || all.indexOf(line) === at),
        );
      assert.ok(
        logged.sort().join() === expected.toSorted().join(),
        `its hooks logged ${logged.length} lines, which are not the ${expected.length} that were due`,
      );
    },
  };
  mkdirSync(path);
  repo.git('init', '-q');
  return repo;
}
