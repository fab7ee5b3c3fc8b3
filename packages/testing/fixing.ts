import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { bins } from './sandbox.ts';

/** The body of a fixer that replaces `bad` with `good`, writing in place. */
export const FIX = 'for f; do sed s/bad/good/ <"$f" >"$TMPDIR/$$" && cat "$TMPDIR/$$" >"$f"; done';

/** Ends the commit and everything that it started. It must be a {@link commitAlone}. */
export const KILL = 'kill -9 "-$(cat "$TMPDIR/group")"; sleep 60';

export const install = (repo) => repo.run(process.execPath, [bins.install], { reject: true });

/** Installs hookline, with one fix hook on all files for each `sh` body. */
export async function fixWith(repo, ...bodies) {
  for (const [at, body] of bodies.entries()) {
    const command = repo.sandbox.home.program(`fix${at}`, body);
    await repo.hookcmd(`fix${at}`, { event: 'pre-commit', command, files: '*', fix: true });
  }
  await install(repo);
}

/** Writes files and stages them. */
export async function stage(repo, files) {
  write(repo, files);
  await repo.git('--literal-pathspecs', 'add', '--', ...Object.keys(files));
}

export function write(repo, files) {
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
}

/** Commits files without any hook's say. */
export async function seed(repo, files) {
  await stage(repo, files);
  await repo.commit(['--no-verify']);
}

/** Commits in a process group of its own, as a shell with job control does. */
export function commitAlone(repo, args = [], env = {}) {
  const script = 'echo $$ >"$TMPDIR/group"; exec git commit -q -m "a commit" "$@"';
  return repo.run('sh', ['-c', script, 'sh', ...args], { detached: true, env });
}

/** The content of a blob, such as `HEAD:a` or `:a`. */
export async function show(repo, name) {
  return (await repo.run('git', ['cat-file', 'blob', name], { stripFinalNewline: false, reject: true })).stdout;
}

export const status = async (repo) => (await repo.git('status', '--porcelain')).stdout;

/** The contents of all files that were kept aside. */
export function kept(repo) {
  const folder = repo.path('.git/hookline-kept');
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => join(folder, name)) : [];
  return paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'utf8'));
}
