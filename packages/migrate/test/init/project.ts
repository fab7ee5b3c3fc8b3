import { delimiter } from 'node:path';
import { test as base, which } from '@hookline/testing';
import { pathWith } from '@hookline/testing/install';
import { expect } from 'vitest';

const BASICS = ['git', 'sh', 'node'];

/** A `repo` whose PATH has no linter or formatter that the test did not put there. */
export const bareTest = base.extend({
  repo: async ({ sandbox }, use) => {
    const basics = pathWith(sandbox, 'basics', Object.fromEntries(BASICS.map((name) => [name, which(name)])));
    sandbox.env.PATH = [sandbox.top.path('bin'), basics].join(delimiter);
    await use(await sandbox.init('repo'));
  },
});

/** Writes each file, as JSON unless it is text. */
export function writeAll(repo, files) {
  for (const [path, content] of Object.entries({ '.gitignore': 'node_modules\n.venv\n', ...files })) {
    repo.write(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** A `package.json` with these dev dependencies. */
export const manifest = (devDependencies, more = {}) => ({ 'package.json': { devDependencies, ...more } });

/** Writes the files and runs `hookline init`, which has to succeed. */
export async function init(repo, files = {}, ...args) {
  writeAll(repo, files);
  const result = await repo.hookline('init', ...args);
  expect(result.exitCode, result.stderr).toBe(0);
  return result;
}

/** The team file's hooks but for the built-in checks, as Git reads them. A key that repeats has a line for each value. */
export async function teamHooks(repo) {
  const { stdout } = await repo.git('config', '--file', '.hookline.gitconfig', '--null', '--list');
  const hooks = {};
  for (const [, name, key, value] of stdout.matchAll(/hookcmd\.([^\n]*)\.(\w+)\n([^\0]*)\0/g)) {
    hooks[name] ??= {};
    hooks[name][key] = key in hooks[name] ? `${hooks[name][key]}\n${value}` : value;
  }
  return Object.fromEntries(Object.entries(hooks).filter(([, keys]) => !keys.builtin));
}

/** The hooks that `init` writes for a project of these files. */
export async function hooksFor(repo, files) {
  await init(repo, files);
  return teamHooks(repo);
}

/** Writes these files and commits all that there is. */
export async function commitWith(repo, files) {
  writeAll(repo, files);
  await repo.git('add', '-A');
  return repo.commit([], { all: true });
}
