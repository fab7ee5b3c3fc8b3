import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { anchorPathspecs } from '@hookline/model/internal';
import { checkout, test } from '@hookline/testing';
import { expect } from 'vitest';
import { NoEquivalent } from '../src/setups/found-hook.ts';
import { fromLefthook } from '../src/setups/globs/lefthook.ts';
import { toPathspecs } from '../src/setups/globs/pathspec.ts';
import { fromPicomatch } from '../src/setups/globs/picomatch.ts';

const modules = join(checkout, 'bench/node_modules');
const NAMES = 'a.js B.JS b.ts c.tsx a.test.js test.js a.test.json .rc.js Makefile package.json x1.md'.split(' ');
const FOLDERS = ['', 'src/', 'src/lib/', 'web/', 'web/src/', 'web/web/', '.ci/', 'dir.js/'];
const FILES = FOLDERS.flatMap((folder) => NAMES.map((name) => folder + name));

async function stageFiles(repo) {
  for (const file of FILES) repo.write(file, '');
  await repo.git('add', '.');
}

async function selected(repo, files, dir = '') {
  const { stdout } = await repo.git('diff', '--cached', '--name-only', '--', ...anchorPathspecs(files, dir).pathspecs);
  return stdout.split('\n').filter(Boolean).sort();
}

const lintStagedPathspecs = (glob, dir = '') => {
  const { selected, excluded } = fromPicomatch(glob, dir);
  return toPathspecs(selected, excluded, dir);
};

test('the usual globs become plain pathspecs', () => {
  expect(lintStagedPathspecs('*.{js,ts}')).toEqual(['*.js', '*.ts']);
  expect(lintStagedPathspecs('src/**/*.js')).toEqual(['src/*.js']);
  expect(lintStagedPathspecs('src/*.js')).toEqual([':(glob)src/*.js']);
});

test("a glob selects the files that lint-staged's own matcher does", async ({ repo }) => {
  const { matchFiles } = await import(join(realpathSync(join(modules, 'lint-staged')), 'lib/matchFiles.js'));
  await stageFiles(repo);
  const globs = `* **/* ** *.js *.{js,ts} *.ts{,x} *.{js,{ts,tsx}} **/*.js ./*.js ./src/**/*.js src/*.js src/** src/**/*
    src {src,web}/**/*.ts {*.js,src/*.ts} package.json Makefile a* a*.js ?.js *.[jt]s x[0-9].md **/src/*.js */*.js **.js
    *.@(js|ts) *.(js|ts) *.ts?(x) (src|web)/**/*.js !*.js !*.{js,ts} !src/** !(*test).js !(*.js|*.ts) !(a).js web/*.js
    src/!(*.test).js **/!(package).json src/**.js web/**/*.js **/*.{js,ts} **/lib/**`.split(/\s+/);
  for (const dir of ['', 'web']) {
    const prefix = dir && `${dir}/`;
    const inside = FILES.filter((file) => file.startsWith(prefix)).map((file) => ({
      filepath: file.slice(prefix.length),
    }));
    for (const glob of globs) {
      const expected = matchFiles(inside, glob).map(({ filepath }) => prefix + filepath);
      expect
        .soft(await selected(repo, lintStagedPathspecs(glob, dir), dir), `${glob} in ${dir}`)
        .toEqual(expected.sort());
    }
  }
});

test.for(['*.+(js|ts)', '*(a).js', 'src/!(lib)/*.js', '[!a].js', '../*.js', 'x{1..3}.md', '{a,b}'.repeat(40)])(
  'no pathspec is made up for %s',
  (glob) => expect(() => lintStagedPathspecs(glob)).toThrow(NoEquivalent),
);

test.for(['gobwas', 'doublestar'])(
  'a filter selects the files that lefthook does with %s',
  async (matcher, { repo }) => {
    await stageFiles(repo);
    const globs = `* *.js *.{js,ts} **/*.js src/*.js src/**/*.js src/** */src/* package.json Makefile ?.js *.[jt]s
    [!a].js web/*.js web/**/*.ts {src,web}/*.ts **/web/*.js *web*`.split(/\s+/);
    const filters = [
      ...['', 'web'].flatMap((root) => globs.map((glob) => ({ glob: [glob], exclude: [], root }))),
      ...['', 'web'].flatMap((root) =>
        ['*.js', 'src', 'web/src/*', '**/a.js', '*.{ts,md}'].map((one) => ({ glob: [], exclude: [one], root })),
      ),
    ];
    const jobs = filters.map((filter, at) => ({ ...filter, run: `printf '%s\\n' {staged_files} >"$HOME/${at}"` }));
    repo.write('lefthook.json', JSON.stringify({ glob_matcher: matcher, 'pre-commit': { jobs } }));
    await repo.run(join(modules, '.bin/lefthook'), ['run', '--no-auto-install', 'pre-commit'], { reject: true });
    for (const [at, filter] of filters.entries()) {
      const { home } = repo.sandbox;
      const lines = home.exists(`${at}`) ? home.read(`${at}`).trim().split('\n') : [];
      const expected = lines.map((file) => join(filter.root, file)).sort();
      const convert = () => fromLefthook({ ...filter, doublestar: matcher === 'doublestar' });
      if (expected.length === 0 && filter.root) continue;
      expect.soft(await selected(repo, convert(), filter.root), JSON.stringify(filter)).toEqual(expected);
    }
  },
);
