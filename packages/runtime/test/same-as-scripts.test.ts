import { rmSync } from 'node:fs';
import { EVENTS } from '@hookline/model';
import { hasProc, test } from '@hookline/testing';
import { addRemote, commitFiles, install } from '@hookline/testing/install';
import { expect } from 'vitest';

const LOGGED = [...EVENTS.keys()].filter(
  (event) => !['fsmonitor-watchman', 'proc-receive', 'push-to-checkout'].includes(event),
);

/** Without /proc, it takes a variable to tell when a hook calls its own trampoline. */
const IGNORED = hasProc ? 'SHLVL|_' : 'SHLVL|_|HOOKLINE_CALLER';

/** Does a day's work, in the same folder each time, and gives what every hook saw. */
async function aDayOfWork(sandbox, subscribe) {
  for (const name of ['repo', 'remote.git', 'tree', 'log'])
    rmSync(sandbox.top.path(name), { recursive: true, force: true });
  const repo = await sandbox.init('repo');
  const remote = await addRemote(repo);
  await Promise.all([subscribe(repo), subscribe(remote)]);
  await commitFiles(repo, { 'sub/a': '1\n' });
  await repo.at('sub').commit(['--amend']);
  await repo.git('checkout', '-qb', 'topic');
  await commitFiles(repo, { b: '2\n' });
  await repo.git('format-patch', '-q', '-1', '-o', '../patches');
  await repo.git('checkout', '-q', 'main');
  await commitFiles(repo, { c: '3\n' });
  await repo.git('am', '-q', '../patches/0001-a-commit.patch');
  await repo.git('reset', '-q', '--hard', 'HEAD^');
  await repo.git('merge', '-q', '--no-edit', 'topic');
  await repo.git('rebase', '-q', 'main^', 'topic');
  await repo.git('worktree', 'add', '-q', '../tree', 'main');
  await sandbox.top.at('tree').commit();
  await repo.git('push', '-q', 'origin', 'main', 'topic');
  // The name of the quarantine differs between any two runs, and whether Git refreshes the index depends on the clock.
  const records = sandbox.top
    .read('log')
    .replace(/incoming-\w+/g, 'incoming')
    .split(/^(?=== )/m);
  return records.filter((record) => !record.startsWith('== [post-index-change][0][0]')).join('');
}

test('every event gives a configured hook what it gives a plain script', async ({ sandbox }) => {
  Object.assign(sandbox.env, { GIT_AUTHOR_DATE: '1700000000 +0000', GIT_COMMITTER_DATE: '1700000000 +0000' });
  const logger = sandbox.top.program(
    'logger',
    `{ printf '== '; printf '[%s]' "$@"; echo; pwd -P; cat; env | grep -Ev '^(${IGNORED})=' | sort; } >>'${sandbox.root}/log'`,
  );
  const plain = await aDayOfWork(sandbox, (repo) => {
    for (const event of LOGGED) repo.script(event, `exec '${logger}' ${event} "$@"`);
  });
  const fired = new Set([...plain.matchAll(/^== \[(.*?)\]/gm)].map(([, event]) => event));
  expect(LOGGED.filter((event) => !fired.has(event) && !/^(p4-|sendemail|pre-auto-gc)/.test(event))).toEqual([]);

  const configured = await aDayOfWork(sandbox, async (repo) => {
    const config = repo.exists('.git') ? '.git/config' : 'config';
    const sections = LOGGED.map((event) => `[hook "log-${event}"]\nevent = ${event}\ncommand = '${logger}' ${event}\n`);
    repo.write(config, repo.read(config) + sections.join(''));
    await install(repo);
  });
  expect(configured).toBe(plain);
});

test('the stdout of pre-push stays stdout', async ({ repo }) => {
  await addRemote(repo);
  await repo.commit();
  await repo.hook('say', 'pre-push', 'echo said; :');
  await install(repo);
  expect(await repo.git('push', '-q', 'origin', 'main')).toMatchObject({ stdout: 'said', stderr: '' });
});
