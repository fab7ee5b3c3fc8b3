import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { event, hooklineWith } from './project.ts';

test('on GitHub a pass is folded, a failure stays open, and no name becomes a command', async ({ repo }) => {
  for (const name of ['::endgroup::', 'a\n  ::warning::b', '##[error]c']) repo.write(name, '');
  await repo.hookcmd('good %0A::x', { event, command: 'printf fine' });
  await repo.hookcmd('##[group]bad', {
    event,
    command: `f() { printf '%s\\n' "$@"; for f; do echo ' ::x' >"$f"; done; }; f`,
    files: '*',
    fix: true,
  });
  const { stdout, stderr } = await hooklineWith(repo, { GITHUB_ACTIONS: 'true' }, 'check', '--json');
  expect(stderr).toMatch(/^::group::good %250A::x\nfine\n::endgroup::\n==> ## \[group\]bad\n/);
  expect(stderr.match(/^\s*::\w*/gm)).toEqual(['::group', '::endgroup', '::error']);
  expect(stdout + stderr).not.toContain('##[');
  expect(JSON.parse(stdout).hooks[1].name).toBe('##[group]bad');
});

test('on GitHub a failure is said once, and the name in a refusal is no command either', async ({ repo }) => {
  await repo.hookcmd('##[error]lint', { event, command: 'false' });
  const check = async (...args) => (await hooklineWith(repo, { GITHUB_ACTIONS: 'true' }, 'check', ...args)).stderr;
  expect((await check()).match(/^.*' failed/gm)).toEqual(["::error::pre-commit hook '## [error]lint' failed"]);
  expect(await check('##[error]x')).toContain("'## [error]x' does not exist");
  expect(await check('--only', '##[error]lnit')).toContain("did you mean '## [error]lint'?");
});

test('on GitLab each hook has a section, which is collapsed unless it failed', async ({ repo }) => {
  repo.write('section_end:1:x\r\x1b[0K', '');
  await repo.hookcmd('good', { event, command: 'echo', files: '*' });
  await repo.hookcmd('section_start:1:bad', { event, command: 'echo no; false' });
  const { stderr } = await hooklineWith(repo, { GITLAB_CI: 'true' }, 'check');
  const marks = [...stderr.matchAll(/section_(start|end):\d+:(\S*)/g)].map(
    ([, end, id]) => `${end} ${id.replace(/hookline_\d+_/, '')}`,
  );
  expect(marks).toEqual(['start 1[collapsed=true]', 'end 1', 'start 2', 'end 2']);
});
