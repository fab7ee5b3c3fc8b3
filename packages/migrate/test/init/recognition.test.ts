import { expect } from 'vitest';
import { hooksFor, manifest, bareTest as test } from './project.ts';

const script = (text, more = {}) => ({ 'package.json': { scripts: { test: text, ...more } } });
const TYPESCRIPT = manifest({ typescript: '5' });
const linted = (scripts, more = {}) => ({ ...manifest({ oxlint: '1' }, { scripts }), 'src/a.js': '', ...more });
const EVERY_SCRIPT = { oxlint: { files: expect.stringMatching(/^\*\.\{js,[^\n]*$/) } };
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
