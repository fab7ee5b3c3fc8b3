// A small TypeScript project with Prettier, ESLint and tsc from npm.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COMMIT, createRepo } from './repo.mjs';
import { folderOf, LINTERS } from './tools/programs.mjs';

// Each linter keeps a cache of its own, as it would for anyone who cares about speed.
export const PRETTIER = 'prettier --write --log-level=warn --cache --cache-strategy=content';
export const ESLINT = 'eslint --cache --cache-strategy=content --cache-location=node_modules/.cache/eslint';
export const TSC = 'tsc';

export const MODULES = Array.from({ length: 60 }, (_, index) => `src/module-${index}.ts`);

const PACKAGES = ['@eslint/js', 'eslint', 'prettier', 'typescript', 'typescript-eslint'];

const ESLINT_CONFIG = `import js from '@eslint/js';
import ts from 'typescript-eslint';

export default [js.configs.recommended, ...ts.configs.recommended];
`;

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  types: [],
  skipLibCheck: true,
  incremental: true,
  tsBuildInfoFile: 'node_modules/.cache/tsbuildinfo',
};

/** A module that passes all three linters, and uses the module before it. */
export function moduleText(file, version) {
  const index = MODULES.indexOf(file);
  const start = index > 0 ? `import { total0 as base } from "./module-${index - 1}.js";` : 'const base = () => 0;';
  const functions = Array.from(
    { length: 10 },
    (_, number) => `
export function total${number}(items: Item[] = []): number {
  const prices = items.map((item) => item.price * item.count);
  return prices.reduce((sum, price) => sum + price, base() + ${version});
}
`,
  );
  return `${start}\n\nexport interface Item {\n  price: number;\n  count: number;\n}\n${functions.join('')}`;
}

function link(repo, target, name) {
  const path = join(repo.path, 'node_modules', name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** A repository with the project committed and pushed, and then the tool installed. */
export function openProject(root, tool, hooks) {
  const repo = createRepo(root, tool);
  for (const name of PACKAGES) link(repo, folderOf(name), name);
  for (const [name, program] of Object.entries(LINTERS)) {
    link(repo, program, `.linters/${name}`);
    for (const folder of ['node_modules/.bin', '../bin'])
      repo.write(`${folder}/${name}`, repo.read('../bin/logged'), 0o755);
  }
  repo.write('.gitignore', 'node_modules/\n');
  const devDependencies = Object.fromEntries(PACKAGES.map((name) => [name, '*']));
  repo.write('package.json', JSON.stringify({ private: true, type: 'module', devDependencies }));
  repo.write('.prettierrc', '{}\n');
  repo.write('eslint.config.js', ESLINT_CONFIG);
  repo.write('tsconfig.json', JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src'] }));
  for (const file of MODULES) repo.write(file, moduleText(file, 0));
  repo.git('add', '.');
  tool.configure(repo, hooks);
  repo.commitAll();
  repo.git('init', '-q', '--bare', '../remote.git');
  repo.git('remote', 'add', 'origin', '../remote.git');
  repo.git('push', '-q', '-u', 'origin', 'main');
  tool.install(repo);
  return repo;
}

/** Writes and stages files, given as a map from path to text. */
export function stage(repo, texts) {
  for (const [file, text] of Object.entries(texts)) repo.write(file, text);
  repo.git('add', 'src');
}

/** The commit of this round must exist, hold these texts, and leave nothing behind. */
export function expectCommitted(repo, round, texts, untracked = '') {
  assert.equal(repo.git('rev-list', '--count', 'HEAD'), `${round + 1}\n`, 'it made no commit');
  for (const [file, text] of Object.entries(texts))
    assert.equal(repo.git('show', `HEAD:${file}`), text, `the fix of ${file} was not committed`);
  repo.expectClean(untracked);
}

export const EDITED = MODULES.filter((_, index) => index % 12 === 0);
export const linesOf = (linter, files) => [linter, ...files.map((file) => `${linter} ${file}`)];
export const LINTER_LINES = [...linesOf('prettier', EDITED), ...linesOf('eslint', EDITED), 'tsc'];

export const editsOf = (round, change = (text) => text) =>
  Object.fromEntries(EDITED.map((file) => [file, change(moduleText(file, round))]));
export const stageUnformatted = (repo, round) =>
  stage(
    repo,
    editsOf(round, (text) => text.replaceAll(' = ', '=')),
  );

/** Lines that only ESLint and only tsc object to, each with the message. */
const MISTAKES = [
  ['debugger;\n', /no-debugger/],
  ['export const count: number = "one";\n', /TS2322/],
];

export function proveThatMistakesStop(repo, name) {
  for (const [line, message] of MISTAKES) {
    stage(repo, { [EDITED[0]]: moduleText(EDITED[0], 0) + line });
    assert.throws(() => repo.run(COMMIT), message, `${name} did not refuse a commit with ${line.trim()}`);
  }
  repo.git('reset', '-q', '--hard');
  repo.takeLog();
}
