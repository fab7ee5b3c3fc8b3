import { cpSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { bins, test } from '@hookline/testing';
import { expect } from 'vitest';

function copyBundle({ top }) {
  cpSync(dirname(bins.hookline), top.path('alone/bundle'), { recursive: true });
  return top.at('alone/bundle');
}

test('the bundle folder works alone, and writes nothing into HOME', async ({ repo, sandbox }) => {
  const bundle = copyBundle(sandbox);
  const hookline = (...args) => repo.run(bundle.path('hookline.cjs'), args, { reject: true });
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a', timeout: '10m' });
  expect((await hookline('--hook-entry')).stdout).toBe(bundle.path('hook.cjs'));
  await hookline('completion', 'bash');
  expect((await hookline('run', 'pre-commit')).stderr).toBe('a');
  await hookline('install');
  expect((await repo.commit()).stderr).toBe('a');
  await hookline('uninstall', '.');
  expect((await repo.commit()).stderr).toBe('');
  expect(readdirSync(sandbox.home.dir)).toEqual(['.gitconfig']);
});
