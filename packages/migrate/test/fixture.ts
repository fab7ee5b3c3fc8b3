import { lstatSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test as base, checkout } from '@hookline/testing';
import { expect } from 'vitest';

/** A `repo` with the real managers on PATH, and `note`, a program that records its arguments. */
export const test = base.extend({
  repo: async ({ sandbox }, use) => {
    sandbox.top.program('bin/note', 'echo "$*" >>"$HOME/notes"');
    sandbox.env.PATH = [sandbox.top.path('bin'), join(checkout, 'bench/node_modules/.bin'), sandbox.env.PATH].join(
      delimiter,
    );
    await use(await sandbox.init('repo'));
  },
});

/** What `note` recorded during a command, which has to succeed unless it `fails`. */
export async function notesOf(repo, act, { fails = false } = {}) {
  const path = repo.sandbox.home.path('notes');
  writeFileSync(path, '');
  const { exitCode, stderr } = await act();
  expect(exitCode !== 0, stderr).toBe(fails);
  const notes = readFileSync(path, 'utf8').split('\n').slice(0, -1);
  rmSync(path);
  return notes;
}

let edits = 0;

/** Changes these files and commits them. Gives what the hooks noted. */
export async function commitFiles(repo, files = ['a.js'], options = {}) {
  for (const file of files) repo.write(file, `${edits++}\n`);
  await repo.git('add', '--', ...files);
  return notesOf(repo, () => repo.commit(), options);
}

/** Commits the work tree without running any hook. */
export async function commitAll(repo, files = {}) {
  for (const [path, content] of Object.entries(files)) {
    repo.write(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
  await repo.git('add', '-A');
  await repo.git('-c', 'core.hooksPath=/dev/null', 'commit', '-q', '--allow-empty', '-m', 'set up');
}

/** Runs `hookline migrate`, which has to succeed, and gives all that it printed. */
export async function migrate(repo, ...args) {
  const { exitCode, stdout, stderr } = await repo.hookline('migrate', ...args);
  expect(exitCode, stderr).toBe(0);
  return `${stdout}\n${stderr}`;
}

/** Every file of the sandbox with its content, but for Node's code cache. */
export function snapshot({ sandbox: { root } }) {
  const contentOf = (path) => {
    const stats = lstatSync(path);
    return stats.isSymbolicLink() ? readlinkSync(path) : stats.isFile() && readFileSync(path, 'latin1');
  };
  const names = readdirSync(root, { recursive: true }).filter((name) => !/^cache(\/|$)/.test(name));
  return Object.fromEntries(names.map((name) => [name, contentOf(join(root, name))]));
}

/** Starts one of the real managers. */
export const tool = (repo, name, ...args) => repo.run(name, args, { reject: true });
