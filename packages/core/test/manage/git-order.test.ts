import { gitMinor, test } from '@hookline/testing';
import { install } from '@hookline/testing/install';
import fc from 'fast-check';
import { expect } from 'vitest';
import { applyHookList, moveHook, removeHook, renderHookList } from '../../src/index.ts';
import { append, hookText, inScope, listed, section } from './hooks.ts';

const NAMES = ['a', 'b', 'c', 'd', 'e'];
const EVENTS = ['pre-commit', 'pre-push'];
/** HOOKLINE_TEST_RUNS=100, with a longer --testTimeout, tries more configs. */
const numRuns = Number(process.env.HOOKLINE_TEST_RUNS ?? 8);

const line = fc.record({
  name: fc.constantFrom(...NAMES),
  event: fc.constantFrom('pre-commit', 'pre-commit', 'pre-commit', 'pre-commit', 'pre-push', 'pre-push', ''),
  file: fc.constantFrom('global', 'included', 'local'),
});
const configs = fc.array(line, { minLength: 6, maxLength: 14 });

/** Writes `event` lines, and gives each hook its command in the first file that names it. */
function writeConfig(repo, base, lines) {
  const text = { global: '', included: '', local: '' };
  const defined = new Set();
  for (const file of Object.keys(text)) {
    for (const { name, event } of lines.filter((one) => one.file === file)) {
      text[file] += `[hook "${name}"]\n\tevent = ${event}\n${defined.has(name) ? '' : `\tcommand = echo ${name}\n`}`;
      defined.add(name);
    }
  }
  repo.sandbox.home.write('.gitconfig', text.global);
  repo.write('.git/included', text.included);
  repo.write('.git/config', `${base}[include]\n\tpath = included\n${text.local}`);
  return JSON.stringify(text);
}

/** The order on each event. A Git that runs such hooks itself must agree. */
async function orders(repo, about) {
  const found = await Promise.all(EVENTS.map((event) => listed(repo, event)));
  for (const [index, event] of gitMinor >= 54 ? EVENTS.entries() : []) {
    expect(found[index].join('\n'), about).toBe((await repo.run('git', ['hook', 'list', event])).stdout);
  }
  return found;
}

async function fourGlobalHooks(repo) {
  for (const name of 'abcd') await repo.globalHook(name, 'pre-commit', `echo ${name}`);
}

test('a move among global hooks gives a commit and `run` the order asked for', async ({ repo }) => {
  await fourGlobalHooks(repo);
  await install(repo);
  expect((await repo.hookline('move', 'a', '--after', 'b')).stdout).toContain('pre-commit: b, a, c, d');
  expect((await repo.commit()).stderr).toBe('b\na\nc\nd');
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('b\na\nc\nd');
  await repo.hookline('move', 'a', '--before', 'b');
  expect(hookText(repo)).toBe('');
});

test('the other hooks keep their order when one is removed, or becomes a hookcmd', async ({ repo }) => {
  await fourGlobalHooks(repo);
  append(repo, section('hook', 'x') + section('hook', 'y'));
  await moveHook('x', { before: 'a' }, inScope(repo));
  await moveHook('y', { before: 'b' }, inScope(repo));
  await removeHook('x', inScope(repo));
  expect((await orders(repo))[0]).toEqual(['a', 'y', 'b', 'c', 'd']);
  await repo.hookline('add', '--name', 'new', '--before', 'y', 'true', 'pre-commit');
  expect(await listed(repo)).toEqual(['a', 'b', 'c', 'd', 'new', 'y']);
});

test('however event lines repeat and clear, an edit gives the order asked for', async ({ repo }) => {
  const base = repo.read('.git/config');
  const shuffle = fc.shuffledSubarray(NAMES, { minLength: NAMES.length });
  for (const [lines, ...shuffles] of fc.sample(fc.tuple(configs, shuffle, shuffle), { seed: 11, numRuns })) {
    const about = writeConfig(repo, base, lines);
    const [commit, push] = await orders(repo, about);
    if (commit.length === 0) continue;
    for (const names of shuffles) {
      const wanted = names.filter((name) => commit.includes(name));
      const list = await renderHookList('pre-commit', inScope(repo));
      await applyHookList(list, wanted.map((name) => `pick ${name}\n`).join(''), repo.context);
      expect(await orders(repo, about), about).toEqual([wanted, push]);
    }
  }
});

test('however event lines repeat and clear, a move keeps all other order', async ({ repo }) => {
  const base = repo.read('.git/config');
  for (const [lines, first, second] of fc.sample(fc.tuple(configs, fc.nat(), fc.nat()), { seed: 12, numRuns })) {
    const about = writeConfig(repo, base, lines);
    const before = await orders(repo, about);
    const [commit] = before;
    if (commit.length < 2) continue;
    const name = commit[first % commit.length];
    const other = commit.filter((one) => one !== name)[second % (commit.length - 1)];
    await moveHook(name, { after: other }, inScope(repo));
    const moved = (names) =>
      names.includes(name) && names.includes(other)
        ? names.flatMap((one) => (one === other ? [other, name] : one === name ? [] : [one]))
        : names;
    expect(await orders(repo, about), about).toEqual(before.map(moved));
  }
});
