// A small TypeScript project with Prettier, ESLint and tsc from npm.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openSite } from './site.mjs';
import { folderOf, LINTERS } from './tools/programs.mjs';

// Each linter keeps a cache of its own, as it would for anyone who cares about speed.
export const PRETTIER = 'logged prettier --write --log-level=warn --cache --cache-strategy=content';
export const ESLINT = 'logged eslint --cache --cache-strategy=content --cache-location=node_modules/.cache/eslint';
export const TSC = 'logged tsc';

export const MODULES = Array.from({ length: 60 }, (_, index) => `src/module-${index}.ts`);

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

function link(site, target, name) {
  const path = join(site.repo, 'node_modules', name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** A site with the project committed and pushed, and then the tool installed. */
export function openProject(root, tool, hooks) {
  const site = openSite(root, tool);
  for (const name of ['@eslint/js', 'typescript-eslint']) link(site, folderOf(name), name);
  for (const [name, program] of Object.entries(LINTERS)) link(site, program, `.bin/${name}`);
  site.write('.gitignore', 'node_modules/\n');
  site.write('package.json', JSON.stringify({ private: true, type: 'module' }));
  site.write('eslint.config.js', ESLINT_CONFIG);
  site.write('tsconfig.json', JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src'] }));
  for (const file of MODULES) site.write(file, moduleText(file, 0));
  tool.configure(site, hooks);
  site.git('add', '.');
  site.git('commit', '-q', '-m', 'Start');
  site.git('init', '-q', '--bare', '../remote.git');
  site.git('remote', 'add', 'origin', '../remote.git');
  site.git('push', '-q', '-u', 'origin', 'main');
  tool.install(site);
  return site;
}

/** Writes and stages files, given as a map from path to text. */
export function stage(site, texts) {
  for (const [file, text] of Object.entries(texts)) site.write(file, text);
  site.git('add', '.');
}

/** The commit of this round must exist, hold these texts, and leave nothing behind. */
export function expectCommitted(site, round, texts) {
  assert.equal(site.git('rev-list', '--count', 'HEAD'), `${round + 1}\n`, 'it made no commit');
  for (const [file, text] of Object.entries(texts))
    assert.equal(site.git('show', `HEAD:${file}`), text, `the fix of ${file} was not committed`);
  assert.equal(site.git('status', '--porcelain'), '', 'it left the work tree changed');
}
