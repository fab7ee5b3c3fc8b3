import type { ToolSpec } from './tool.ts';
import {
  findBiome,
  findCommitlint,
  findEslint,
  findOxfmt,
  findOxlint,
  findPrettier,
  findStylelint,
} from './tools/javascript.ts';
import { findBlack, findRuff, findRuffFormat } from './tools/python.ts';
import { findGofmt, findRustfmt, findShellcheck } from './tools/system.ts';
import { findTestScript } from './tools/test-script.ts';
import { findTsc } from './tools/typescript.ts';

const SCRIPTS = '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro}';
const PYTHON = '*.{py,pyi}';
const FIXER = { event: 'pre-commit', keys: { parallel: true, fix: true } };

/**
 * The tools that `init` knows, in the order of their hooks: a linter's fixes come before the formatter of the same
 * files, and what only reads comes after both.
 */
export const TOOLS: readonly ToolSpec[] = [
  {
    name: 'conflict-markers',
    title: 'Conflict markers',
    signs: 'always',
    calledBy: /check-merge-conflict|\bgit diff\b.*--check\b/,
    event: 'pre-commit',
    // `git diff --check` would take a Markdown underline for a marker. Status 1 alone means that nothing was found.
    command: `git --no-pager --literal-pathspecs grep --no-index -InE '^(<{7}|>{7}) ' -- "$@"; test $? = 1 #`,
    files: ['*'],
    // A formatter would mangle the markers and hide the conflict.
    keys: { error: 'stop' },
    find: () => [{ folder: '', marker: '' }],
  },
  {
    ...FIXER,
    name: 'oxlint',
    title: 'oxlint',
    signs: 'its config, or a dev dependency',
    command: 'oxlint --fix --no-error-on-unmatched-pattern',
    files: [SCRIPTS],
    find: findOxlint,
  },
  {
    ...FIXER,
    name: 'eslint',
    title: 'ESLint',
    signs: 'its config',
    command: 'eslint --fix --no-warn-ignored',
    files: [SCRIPTS],
    find: findEslint,
  },
  {
    ...FIXER,
    name: 'stylelint',
    title: 'Stylelint',
    signs: 'its config',
    command: 'stylelint --fix --allow-empty-input',
    files: ['*.css'],
    find: findStylelint,
  },
  {
    ...FIXER,
    name: 'biome',
    title: 'Biome',
    signs: 'its config, or a dev dependency',
    command: 'biome check --write --no-errors-on-unmatched --files-ignore-unknown=true',
    files: ['*'],
    find: findBiome,
  },
  {
    ...FIXER,
    name: 'oxfmt',
    title: 'oxfmt',
    signs: 'its config, or a dev dependency',
    command: 'oxfmt --no-error-on-unmatched-pattern',
    files: ['*'],
    find: findOxfmt,
  },
  {
    ...FIXER,
    name: 'prettier',
    title: 'Prettier',
    signs: 'its config, or a dev dependency',
    calledBy: /\b(prettier|pretty-quick)\b/,
    command: 'prettier --write --ignore-unknown --log-level=warn',
    files: ['*', '!*{pnpm-lock.yaml,.min.js,.min.css}'],
    find: findPrettier,
  },
  {
    ...FIXER,
    name: 'ruff',
    title: 'Ruff',
    signs: 'its config, or a requirement',
    calledBy: /\bruff\b(?![ -](format|pre-commit))/,
    command: 'ruff check --fix --force-exclude --quiet',
    files: [PYTHON],
    find: findRuff,
  },
  {
    ...FIXER,
    name: 'ruff-format',
    title: "Ruff's formatter",
    signs: 'the same, unless there is another formatter or CI only lints',
    calledBy: /\bruff[ -]format\b/,
    command: 'ruff format --force-exclude --quiet',
    files: [PYTHON],
    find: findRuffFormat,
  },
  {
    ...FIXER,
    name: 'black',
    title: 'Black',
    signs: 'its config, or a requirement',
    command: 'black --quiet',
    files: [PYTHON],
    find: findBlack,
  },
  {
    ...FIXER,
    name: 'gofmt',
    title: 'gofmt',
    signs: '`go.mod`',
    calledBy: /\b(go[ -]?fmt|gofumpt|goimports)\b/,
    // With -l in place of -w, its status would be 0 for a file that is not formatted.
    command: 'gofmt -w',
    files: ['*.go', '!**/{vendor,testdata,_*}/**', '!**/_*'],
    find: findGofmt,
  },
  {
    ...FIXER,
    name: 'rustfmt',
    title: 'rustfmt',
    signs: '`Cargo.toml`',
    calledBy: /\b(rustfmt|cargo( \+\S+)? fmt)\b/,
    // It would follow each `mod` into files that are not staged. Stable Rust takes this option only from the command line.
    command: 'rustfmt --edition <edition> --config skip_children=true',
    files: ['*.rs', '!**/{vendor,testdata,fixtures,tests/ui,tests/compile-fail}/**'],
    find: findRustfmt,
  },
  {
    name: 'shellcheck',
    title: 'ShellCheck',
    signs: '`.shellcheckrc`, a call in CI or a script, or a directive if it is installed',
    event: 'pre-commit',
    // Without the last flag, a script fails for sourcing a file that is not committed with it.
    command: 'shellcheck --external-sources --source-path=SCRIPTDIR --exclude=SC1091',
    files: ['!**/{gradlew,mvnw,vendor/**}'],
    keys: { parallel: true, types: ['#!sh', '#!bash', '#!dash', '#!ksh'] },
    find: findShellcheck,
  },
  {
    name: 'tsc',
    title: 'tsc',
    signs: '`tsconfig.json`, with TypeScript as a dependency',
    calledBy: /\b(tsc|tsgo)\b/,
    event: 'pre-commit',
    command: 'tsc --noEmit',
    files: ['*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,json}'],
    keys: { parallel: true, passFiles: false, view: 'tree', cache: true },
    find: findTsc,
  },
  {
    name: 'commitlint',
    title: 'commitlint',
    signs: 'its config',
    event: 'commit-msg',
    command: 'commitlint --edit',
    files: [],
    keys: {},
    find: findCommitlint,
  },
  {
    name: 'test',
    title: 'Tests',
    signs: 'a `test` script in `package.json`',
    calledBy: /\b(npm|pnpm|yarn|bun)( run)? (t|test)(\s|$)/,
    event: 'pre-push',
    command: 'npm test',
    files: [],
    keys: { passFiles: false, view: 'tree', cache: true, passArgs: false },
    find: findTestScript,
  },
];
