import { readFileSync } from 'node:fs';
import { bins } from '@hookline/testing';

export const event = 'pre-commit';

/** A formatter that writes its files in capitals. */
export const UPPER = 'f() { for f; do tr a-z A-Z <"$f" >"$f.new" && mv "$f.new" "$f"; done; }; f';

/** A hook that prints each of its files in brackets. */
export const LIST = "printf '[%s]\\n'";

export const listed = ({ stderr }) => [...stderr.matchAll(/^\[(.*)\]$/gm)].map(([, file]) => file);

export const withoutTimes = (text) => text.replace(/\d+\.\ds\)/g, 'TIME)');

export const hooklineWith = (repo, env, ...args) => repo.run(process.execPath, [bins.hookline, ...args], { env });

export async function commitFiles(repo, files, message = 'a commit') {
  for (const [path, text] of Object.entries(files)) repo.write(path, text);
  await repo.git('add', '-A');
  await repo.git('commit', '-q', '--allow-empty', '-m', message);
}

/** The exit code and the parsed stdout of a command with `--json`. */
export async function asJson(repo, ...args) {
  const { exitCode, stdout } = await repo.hookline(...args, '--json');
  return { exitCode, ...JSON.parse(stdout) };
}

export const indexOf = (repo) => readFileSync(repo.path('.git/index'));
