import { bins, gitMinor, test } from '@hookline/testing';
import fc from 'fast-check';
import { expect } from 'vitest';
import { moveHook } from '../../src/index.ts';
import { append, hookText, inScope, listed, section } from './hooks.ts';

test('a move changes the order of a real commit', async ({ repo }) => {
  await repo.globalHook('scan', 'pre-commit', 'echo scan');
  append(repo, section('hook', 'a') + section('hook', 'b') + section('hookcmd', 'c'));
  await repo.run(process.execPath, [bins.install]);
  await repo.hookline('move', 'b', '--before', 'scan');
  const { stdout } = await repo.hookline('move', 'a', '--after', 'c');
  expect(stdout).toContain('pre-commit: b, scan, c, a');
  expect((await repo.commit()).stderr).toBe('b\nscan\nc\na');
});

test.for(['hook', 'hookcmd'])(
  '[%s] sections change places with their comments, and gain no key',
  async (word, { repo }) => {
    const empty = repo.read('.git/config');
    const text = (names) => names.map((name) => `# why ${name}\n${section(word, name)}`).join('');
    append(repo, text(['a', 'b', 'c']));
    await moveHook('c', { before: 'a' }, inScope(repo));
    expect(repo.read('.git/config')).toBe(empty + text(['c', 'a', 'b']));
    expect((await moveHook('a', { after: 'c' }, inScope(repo))).files).toEqual([]);
  },
);

test('the numbered form gets a new number', async ({ repo }) => {
  await repo.config({ 'hook.pre-commit': ['010:a', '020:b', '030:c'] });
  await moveHook('c', { after: 'a' }, inScope(repo));
  expect(hookText(repo)).toBe('[hook]\n\tpre-commit = 010:a\n\tpre-commit = 020:b\n\tpre-commit = 015:c\n');
});

test("the repeat of a global hook's line is told, and goes when it is no longer needed", async ({ repo }) => {
  await repo.globalHook('scan', 'pre-commit', 'scan');
  append(repo, section('hook', 'a'));
  expect((await moveHook('a', { before: 'scan' }, inScope(repo))).warnings[0].message).toContain('repeats');
  await moveHook('a', { after: 'scan' }, inScope(repo));
  expect(hookText(repo)).toBe(section('hook', 'a'));
});

test('a hook takes along those that wait for it', async ({ repo }) => {
  append(repo, section('hookcmd', 'a') + section('hookcmd', 'b', 'after = a') + section('hookcmd', 'c'));
  await moveHook('a', { after: 'c' }, inScope(repo));
  expect(await listed(repo)).toEqual(['c', 'a', 'b']);
});

test.for([
  ['b', 'a', 'local', 'hookcmd.b.after'],
  ['a', 'scan', 'local', "Git's form"],
  ['a', 'push', 'local', 'they have no order'],
  ['a', 'a', 'local', 'past itself'],
  ['a', 'scan', 'global', 'not in the global config'],
])('%s cannot go before %s in the %s config: %s', async ([name, before, scope, message], { repo }) => {
  await repo.globalHook('scan', 'pre-commit', 'scan');
  await repo.hook('push', 'pre-push', 'push');
  append(repo, section('hookcmd', 'a') + section('hookcmd', 'b', 'after = a'));
  const text = hookText(repo);
  await expect(moveHook(name, { before }, inScope(repo, scope))).rejects.toThrow(message);
  expect(hookText(repo)).toBe(text);
});

test('in any mix of spellings and scopes, a move gives the order asked for and keeps all other', async ({
  repo,
  sandbox,
}) => {
  const hook = fc.record({
    file: fc.constantFrom('global', 'team', 'included', 'local', 'local', 'local'),
    form: fc.constantFrom('hook', 'hook', 'hookcmd', 'ordered', 'list', 'numbered'),
    also: fc.boolean(),
    number: fc.constantFrom(0, 10, 500, 501, 999),
  });
  const hooks = fc.array(hook, { minLength: 3, maxLength: 6 });
  const cases = fc.sample(fc.tuple(hooks, fc.nat(), fc.nat(), fc.boolean(), fc.nat(5)), { seed: 7, numRuns: 20 });
  const base = repo.read('.git/config');
  for (const [specs, first, second, isBefore, chance] of cases) {
    const files = { global: chance === 0 ? '[hook]\n\torder = config\n' : '', team: '', included: '', local: '' };
    for (const [index, { file, form, also, number }] of specs.entries()) {
      const name = `h${index}`;
      const more = [...(also ? ['event = pre-push'] : []), ...(form === 'ordered' ? [`order = ${number}`] : [])];
      const short = {
        list: `[hook "pre-commit"]\n\tcommand = ${name}\n`,
        numbered: `[hook]\n\tpre-commit = ${number}:${name}\n`,
      };
      files[file] += (file !== 'team' && short[form]) || section(form === 'hook' ? form : 'hookcmd', name, ...more);
    }
    sandbox.home.write('.gitconfig', files.global);
    repo.write('.hookline.gitconfig', files.team);
    repo.write('.git/included', files.included);
    repo.write('.git/config', `${base}${files.local}[include]\n\tpath = included\n`);
    const names = async (event) => (await listed(repo, event)).map((line) => line.split(' ')[0]);
    const [commit, push] = await Promise.all([names('pre-commit'), names('pre-push')]);
    const name = commit[first % commit.length];
    const other = commit.filter((one) => one !== name)[second % (commit.length - 1)];
    const about = `${name} ${isBefore ? 'before' : 'after'} ${other} in ${JSON.stringify(files)}`;
    const refusal = await moveHook(name, isBefore ? { before: other } : { after: other }, inScope(repo)).then(
      () => undefined,
      (error) => error.message,
    );
    if (refusal) expect(refusal, about).toMatch(/is in Git's form, .* it is set in/);
    for (const [event, old] of Object.entries({ 'pre-commit': commit, 'pre-push': push })) {
      const now = await names(event);
      const moves = !refusal && old.includes(name) && old.includes(other);
      const rest = (all) => all.filter((one) => !moves || one !== name);
      expect(rest(now), about).toEqual(rest(old));
      if (moves) expect(now.indexOf(name) < now.indexOf(other), about).toBe(isBefore);
      if (gitMinor < 55) continue;
      const gits = (await repo.run('git', ['hook', 'list', event])).stdout
        .split('\n')
        .filter((one) => now.includes(one));
      expect(now.slice(0, gits.length), about).toEqual(gits);
    }
  }
});

test('a line that would be fatal where an includeIf does not apply is not written', async ({ repo, sandbox }) => {
  sandbox.home.write('work', section('hook', 'a'));
  await repo.config({ [`includeIf.gitdir:${repo.dir}/.path`]: '~/work' }, 'global');
  await repo.globalHook('b', 'pre-commit', 'true');
  await expect(moveHook('b', { before: 'a' }, inScope(repo, 'global'))).rejects.toThrow('includeIf does not apply');
  await moveHook('b', { before: 'a' }, inScope(repo));
  expect(await listed(repo)).toEqual(['b', 'a']);
  expect(await listed(await sandbox.init('other'))).toEqual(['b']);
});
