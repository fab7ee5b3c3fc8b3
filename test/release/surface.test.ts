import { cpSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { checkout, Sandbox, test } from '../../packages/testing/sandbox.ts';
import { BUILD_TIMEOUT, RELEASES, releasedBuild } from './released-build.ts';
import { packageFolders, surfaceOf } from './surface.ts';

/** The folder and the surface of each release's build. */
const builds = new Map<string, { folder: string; surface: string[] }>();
beforeAll(async () => {
  for (const release of RELEASES) {
    const folder = await releasedBuild(release);
    const sandbox = new Sandbox();
    builds.set(release, { folder, surface: await surfaceOf(sandbox.top, folder).finally(() => sandbox.remove()) });
  }
}, BUILD_TIMEOUT);

async function goneFrom(sandbox: Sandbox, release: string, build: string): Promise<string[]> {
  const surface = new Set(await surfaceOf(sandbox.top, build));
  return builds
    .get(release)
    .surface.filter((line) => !surface.has(line))
    .sort();
}

test.for(RELEASES)('no export, command, flag, config key or event of %s is gone', async (release, { sandbox }) => {
  expect(await goneFrom(sandbox, release, checkout)).toEqual([]);
});

test('the flag that released completion scripts call, which no help lists, still answers', async ({ repo }) => {
  await repo.hook('lint', 'pre-commit', 'true');
  expect(await repo.hookline('completion', '--hook-names')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^lint\b/),
  });
});

test('each thing that is taken out of a copy of the released build is reported', async ({ sandbox }) => {
  const released = builds.get(RELEASES[0]).folder;
  const copy = sandbox.top.at('copy');
  for (const path of [join(released, 'package.json'), ...packageFolders(released)]) {
    cpSync(path, copy.path(relative(released, path)), {
      recursive: true,
      verbatimSymlinks: true,
      // V8's code cache would hide the edits below.
      filter: (file) => !file.endsWith('.cache'),
    });
  }
  symlinkSync(join(released, 'node_modules'), copy.path('node_modules'));
  const edit = (file: string, from: string | RegExp, to: string) => copy.write(file, copy.read(file).replace(from, to));
  edit('packages/git/dist/index.d.ts', 'type GitVersion,', '');
  edit('apps/cli/dist/index.js', /^export .*/m, '');
  edit('apps/installer/package.json', '"./migrate"', '"./internal"');
  edit('packages/model/dist/keys.js', /^ +(skipDuring|inherit): .*/gm, '');
  edit('package.json', /"git-hookline": .*/, '');
  edit('apps/cli/bundle/hookline.code.js', 'untrust:{', 'distrust:{');
  edit('apps/cli/bundle/hookline.code.js', 'char:"j"', 'char:"k"');
  edit('apps/cli/bundle/hookline-install.cjs', 'name:"lean"', 'name:"slim"');

  const gone = await goneFrom(sandbox, RELEASES[0], copy.dir);
  const isOfSubpath = (line: string): boolean => line.endsWith(' of @hookline/installer/migrate');
  expect(gone.filter(isOfSubpath)).toContain('value migrate of @hookline/installer/migrate');
  expect(gone.filter((line) => !isOfSubpath(line))).toEqual([
    'command hookline untrust',
    'declaration GitVersion of @hookline/git',
    'flag hookline run -j <value>',
    'flag hookline-install --lean',
    'key hook.inherit',
    'key hookcmd.<name>.skipDuring',
    'program git-hookline',
    'value main of @hookline/cli',
  ]);
});

test('a clone without the released commit is told how to get it', async ({ repo }) => {
  await expect(releasedBuild(RELEASES[0], repo.dir)).rejects.toThrow(/not in the history.*git fetch --unshallow/s);
});
