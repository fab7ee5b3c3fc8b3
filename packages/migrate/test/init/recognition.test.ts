import { expect } from 'vitest';
import { hooksFor, manifest, bareTest as test } from './project.ts';

const script = (text, more = {}) => ({ 'package.json': { scripts: { test: text, ...more } } });
const TYPESCRIPT = manifest({ typescript: '5' });
const linted = (scripts, more = {}) => ({ ...manifest({ oxlint: '1' }, { scripts }), 'src/a.js': '', ...more });
const EVERY_SCRIPT = { oxlint: { files: expect.stringMatching(/^\*\.\{js,[^\n]*$/) } };
const ci = (...lines) => ({ '.github/workflows/ci.yml': lines.map((line) => `- run: ${line}\n`).join('') });
const VITE = { 'tsconfig.node.json': { compilerOptions: { composite: true }, include: ['vite.config.ts'] } };
const checking = (config) => ({
  command: expect.stringMatching(`^tsc --noEmit ${config && `-p ${config} `}--incremental`),
});
const containing = (text) => expect.stringContaining(text);

/** Each row is a project, and all the hooks that it gets with the keys that matter. */
// biome-ignore format: a table reads best with one row a line
const PROJECTS = [
  ['Prettier as a library of the product', { 'package.json': { dependencies: { prettier: '3' } } }, {}],
  ['Prettier in a script', { 'package.json': { dependencies: { prettier: '3' }, scripts: { f: 'prettier -w . --ignore-path=.gitignore' } } }, { prettier: { command: containing('--ignore-path .gitignore') } }],
  ['a script that names a folder', linted({ lint: 'oxlint --max-warnings 0 ./src/ a.js' }), { oxlint: { files: expect.stringMatching(/^src\/\*\.\{js,.*\na\.js$/) } }],
  ['a script that names globs', linted({ lint: 'oxlint --fix "{src,lib}/**/*.js" "!src/made/**"' }), { oxlint: { files: '{src,lib}/**/*.js\n!**/src/made/**' } }],
  ['a second script for all files', linted({ lint: 'oxlint src', 'lint:all': 'oxlint' }), EVERY_SCRIPT],
  ['CI that lints all files', linted({ lint: 'oxlint src' }, { '.github/workflows/ci.yml': 'run: npx oxlint .' }), EVERY_SCRIPT],
  ['an inner package that lints itself', linted({ lint: 'oxlint src' }, { 'web/package.json': { scripts: { lint: 'oxlint' } } }), EVERY_SCRIPT],
  ['a script that tidies what it generates', linted({ generate: 'make && oxlint --fix src' }), EVERY_SCRIPT],
  ['a folder that may be the value of a flag', linted({ lint: 'oxlint --unheard-of src' }), EVERY_SCRIPT],
  ['files that the shell works out', linted({ lint: 'oxlint src $MORE' }), EVERY_SCRIPT],
  ['Prettier 2', manifest({ prettier: '^2.8.0' }), { prettier: { command: containing('--loglevel=warn') } }],
  ['a config whose tool is not there', { 'package.json': {}, '.prettierrc': '{}' }, {}],
  ['a config among fixtures', { ...manifest({ eslint: '9' }), 'test/fixtures/eslint.config.js': '' }, {}],
  ['Prettier beside Biome', manifest({ prettier: '3', '@biomejs/biome': '2' }), { biome: {}, prettier: { files: containing('!*.{js,') } }],
  ['Prettier beside oxfmt', manifest({ prettier: '3', oxfmt: '0.60' }), { oxfmt: {} }],
  ['Biome as a linter only', manifest({ '@biomejs/biome': '2' }, { scripts: { lint: 'biome lint' } }), { biome: { command: containing('biome lint --write') } }],
  ['an .eslintrc without a parser for TypeScript', { ...manifest({ eslint: '^8.57.0' }), '.eslintrc.json': {} }, { eslint: { command: 'eslint --fix', files: '*.{js,jsx,mjs,cjs}' } }],
  ['Stylelint with a syntax for SCSS', manifest({ stylelint: '16', 'postcss-scss': '4' }, { stylelint: {} }), { stylelint: { files: '*.{css,scss}' } }],
  ['commitlint', manifest({ '@commitlint/cli': '19' }, { commitlint: {} }), { commitlint: { event: 'commit-msg' } }],
  ["Yarn's Plug'n'Play", manifest({ prettier: '3' }, { packageManager: 'yarn@4.0.0' }), { prettier: { command: expect.stringMatching(/^yarn prettier /) } }],
  ['a tsconfig.json for editors', { 'package.json': {}, 'tsconfig.json': {} }, {}],
  ['TypeScript', { ...TYPESCRIPT, 'tsconfig.json': '{ /* strict */ }' }, { tsc: { command: containing('tsc --noEmit --incremental'), parallel: 'true', passfiles: 'false', view: 'tracked', cache: 'true' } }],
  ['project references', { ...TYPESCRIPT, 'tsconfig.json': { references: [{ path: 'a' }] }, 'a/tsconfig.json': {} }, { tsc: { command: 'tsc --build --force' } }],
  ['a script that checks types', manifest({ typescript: '5' }, { scripts: { typecheck: 'codegen && tsc' } }), { tsc: { command: 'npm run typecheck' } }],
  ['a reference to the config of Vite', { ...TYPESCRIPT, ...VITE, 'tsconfig.json': { include: ['src'], references: [{ path: './tsconfig.node.json' }] } }, { tsc: checking('') }],
  ['a config that only lists others', { ...TYPESCRIPT, ...VITE, 'a/tsconfig.json': {}, 'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: 'a' }] } }, { 'tsc-node': checking('tsconfig.node.json'), 'tsc-a': { ...checking(''), dir: 'a' } }],
  ['scripts that check two configs', { ...manifest({ typescript: '5' }, { scripts: { a: 'tsc -p a.json --noEmit', b: 'tsc --noEmit --project b.json' } }), 'tsconfig.json': {}, 'a.json': {}, 'b.json': {} }, { 'tsc-a': checking('a.json'), 'tsc-b': checking('b.json') }],
  ['a type check under any name', manifest({ typescript: '5' }, { scripts: { verify: 'svelte-kit sync && svelte-check', build: 'tsc --noEmit && vite build' } }), { tsc: { command: 'npm run verify' } }],
  ['global declarations', { ...TYPESCRIPT, 'tsconfig.json': {}, 'env.d.ts': 'declare const VERSION: string;' }, { tsc: { command: containing('cksum') } }],
  ['a module for assets', { ...TYPESCRIPT, 'tsconfig.json': {}, 'env.d.ts': "declare module '*.svg';" }, { tsc: { command: expect.stringMatching(/ node_modules\/.cache\/hookline\/tsc.tsbuildinfo$/) } }],
  ['node_modules that Git would see', { ...TYPESCRIPT, 'tsconfig.json': {}, '.gitignore': '' }, { tsc: { command: containing('XDG_CACHE_HOME') } }],
  ['Next', { ...manifest({ typescript: '5', next: '16' }), 'tsconfig.json': {}, 'app/page.tsx': '' }, { tsc: { command: expect.stringMatching(/^next typegen .* && tsc --noEmit/) } }],
  ['XO and Standard', manifest({ xo: '1', standard: '17' }), { xo: { fix: 'true' }, standard: { fix: 'true' } }],
  ['a deno.json that only publishes', { 'package.json': {}, 'deno.json': { name: '@a/b' } }, {}],
  ["npm's placeholder for tests", script('echo "Error: no test specified" && exit 1'), {}],
  ['tests', script('node --test'), { test: { event: 'pre-push', command: 'npm test', passargs: 'false', view: 'tracked' } }],
  ['tests under Bun', { ...script('vitest'), 'bun.lock': '' }, { test: { command: 'bun run test' } }],
  ['tests that only watch', script('jest --watch'), {}],
  ['tests that watch, and others', script('jest --watch', { 'test:ci': 'jest' }), { test: { command: 'npm run test:ci' } }],
  ['tests that watch outside CI', script('react-scripts test'), { test: { env: 'CI=true' } }],
  ['Ruff', { 'ruff.toml': '' }, { ruff: { command: containing('--force-exclude') }, 'ruff-format': { command: containing('--force-exclude') } }],
  ['Ruff beside Black', { 'requirements-dev.txt': 'black==24.1\nruff\n' }, { ruff: {}, black: {} }],
  ['Black under Poetry', { 'pyproject.toml': '[tool.black]', 'poetry.lock': '' }, { black: { command: 'poetry run black --quiet' } }],
  ['a requirement that only starts like Black', { 'requirements.txt': 'blacksheep\n' }, {}],
  ['Go', { 'api/go.mod': '' }, { gofmt: { fix: 'true' }, 'go-vet': { dir: 'api' }, 'go-test': { event: 'pre-push' } }],
  ['the build tags of CI', { 'go.mod': '', 'a.go': '', ...ci('go test -race -tags=sqlite ./...') }, { gofmt: {}, 'go-vet': {}, 'go-test': { command: 'go test -tags=sqlite ./...' } }],
  ['golangci-lint for new issues only', { 'go.mod': '', 'a.go': '', ...ci('golangci-lint run --new-from-rev=main') }, { gofmt: {}, 'go-vet': {}, 'go-test': {} }],
  ['benchmarks that need nightly Rust', { 'Cargo.toml': '[workspace]', 'benches/a.rs': '#![feature(test)]', ...ci('cargo clippy --all-targets -- -D warnings') }, { clippy: { command: 'cargo clippy --quiet --tests -- -D warnings' }, 'cargo-test': {} }],
  ['paths in a variable of make', { 'mypy.ini': '', 'a/a.py': '', 'b/b.py': '', Makefile: 'sources = a b\ncheck:\n\t$(BIN)mypy --strict $(sources)\n' }, { mypy: { command: containing('mypy --strict a b') } }],
  ['pytest without a test', { 'requirements.txt': 'pytest\n' }, {}],
  ['the style of shfmt in CI', ci('shfmt -d -i 2 -ci .'), { shfmt: { command: containing('-i 2 -ci') } }],
  ['an inherited Rust edition', { 'Cargo.toml': '[workspace.package]\nedition = "2024"', 'a/Cargo.toml': '[package]\nedition.workspace = true' }, { rustfmt: { command: containing('--edition 2024') }, 'cargo-test': { event: 'pre-push' } }],
  ['a shell script alone', { 'a.sh': '#!/bin/sh\n' }, {}],
  ['ShellCheck in CI', { '.github/workflows/ci.yml': 'run: shellcheck *.sh' }, { shellcheck: { types: containing('#!bash') } }],
  ['a package in a subfolder', { 'web/package.json': { devDependencies: { prettier: '3' }, scripts: { test: 'jest' } } }, { prettier: { dir: 'web' }, test: { dir: 'web', files: '*' } }],
  ['packages that use tsc alike', { ...TYPESCRIPT, 'packages/a/tsconfig.json': {}, 'packages/b/tsconfig.json': {} }, { tsc: { workspace: 'tsconfig.json', files: containing('packages/*/') } }],
];

test.for(PROJECTS)('%s', async ([, files, expected], { repo }) => {
  const hooks = await hooksFor(repo, files);
  expect(Object.keys(hooks)).toEqual(Object.keys(expected));
  expect(hooks).toMatchObject(expected);
});

test.for([
  ['npm', script('node --test'), 'test'],
  ['Go', { 'go.mod': '', 'a.go': '' }, 'go-test'],
  ['Cargo', { 'Cargo.toml': '[workspace]' }, 'cargo-test'],
])(
  'the tests of %s choose no files, so no untracked note sends them to the copy',
  async ([, files, name], { repo }) => {
    expect((await hooksFor(repo, files))[name]).not.toHaveProperty('files');
  },
);
