import { anchorPathspecs } from '@hookline/model/internal';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { toJavaScriptRegex } from '../src/setups/pre-commit/python-regex.ts';
import { selectionOf } from '../src/setups/pre-commit/selection.ts';

const NAMES = [
  'a.py',
  'B.PY',
  'a.pyi',
  'apy',
  'test_a.py',
  'a.min.js',
  'c.tsx',
  'Makefile',
  'v12.md',
  '[id].ts',
  '!x',
  '{a,b}',
];
const FOLDERS = [
  '',
  'src/',
  'src/lib/',
  'docs/',
  'docs2/',
  'web/docs/',
  'tests/src/',
  'dir.py/',
  '.github/',
  'src/Makefile.d/',
];
const FILES = FOLDERS.flatMap((folder) => NAMES.map((name) => folder + name)).sort();
const REGEXES = String.raw`\.py$ .py$ .*\.py ^src/ src ^docs docs/ (^|/)docs/ \.pyi?$ \.[jt]sx?$ ^(src|tests)/.+\.py$
  ^src/[^/]+\.py$ ^[^/]*$ /[^/]+/a\.py$ ^(.*/)?Makefile$ ^Makefile$ (?i)\.py$ v\d{2}\.md ^\.github/|\.md$ \[id\] ^!x$ \{a,b\}
  ^(?:docs|web)/.*?\.js$ ^.*/a\.py$ ^[^.] ^\./src|^/docs|apy$ test_.*\.py$ ^docs/* src/+ ^web/*.*js$`
  .split(/\s+/)
  .concat('(?x)^(\n  docs/.*|  # prose\n  src/a\\.py\n)$\n');

async function stageFiles(repo) {
  for (const file of FILES) repo.write(file, '');
  await repo.git('add', '.');
}

async function selected(repo, settings, keys) {
  const { files } = selectionOf(settings, keys);
  const { stdout } = await repo.git(
    'diff',
    '--cached',
    '--name-only',
    '--',
    ...anchorPathspecs(files, undefined).pathspecs,
  );
  return stdout.split('\n').filter(Boolean).sort();
}

const matches = (regex, file) => toJavaScriptRegex(regex).test(file);

test('globs match the paths that the regular expression does, in `files` and in `exclude`', async ({ repo }) => {
  await stageFiles(repo);
  for (const regex of REGEXES) {
    expect
      .soft(await selected(repo, {}, { files: regex }), regex)
      .toEqual(FILES.filter((file) => matches(regex, file)));
    expect
      .soft(await selected(repo, {}, { exclude: regex }), `not ${regex}`)
      .toEqual(FILES.filter((file) => !matches(regex, file)));
  }
});

test("the top-level `files` and `exclude` narrow each hook's", async ({ repo }) => {
  await stageFiles(repo);
  const exclude = String.raw`^docs2/|min\.js$|^web/|\[id\]|^!x$`;
  for (const shared of ['^src/', String.raw`\.pyi?$`, '(^|/)(docs|src)/']) {
    for (const files of [String.raw`\.pyi?$`, 'src', String.raw`test_.*\.[op]y$`]) {
      const expected = FILES.filter((file) => matches(shared, file) && matches(files, file) && !matches(exclude, file));
      expect.soft(await selected(repo, { files: shared, exclude }, { files }), `${shared} ${files}`).toEqual(expected);
    }
  }
});

test.for([
  '^(?!docs/)',
  String.raw`\w+\.py$`,
  String.raw`v\d+$`,
  '^(ab)*$',
  '^src/*a',
  String.raw`\btest`,
  '[é]',
  '(a',
  'a)',
  'a{1,3}',
  '(a|b|c|d){9}',
  '^$',
])('%s is not turned into globs', (files) => expect(() => selectionOf({}, { files })).toThrow('its `files`'));
