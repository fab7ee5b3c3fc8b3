// Names the linters and formatters that a project uses and that the tool table lacks, so that none is left out silently.
import { basename } from 'node:path';
import { dependenciesOf, expandScripts, packageFolders, scriptsOf } from './node-package.ts';
import type { ProjectScan } from './scan.ts';
import { taskCalls } from './tasks.ts';
import type { OmittedTool } from './tool.ts';
import { toolDirs } from './tools/python.ts';
import { TOOLS } from './tools.ts';

const PYTHON =
  `autopep8 bandit basedpyright codespell flake8 isort mdformat pycodestyle pydocstyle pyflakes pylint pyrefly
  sqlfluff ty vulture yamllint yapf zizmor`.split(/\s+/);
const OTHERS =
  `actionlint clang-tidy cppcheck cspell dprint flow-bin gofumpt goimports govulncheck hadolint jshint knip ktlint
  luacheck markdownlint markdownlint-cli markdownlint-cli2 php-cs-fixer phpcs phpstan psalm publint revive rubocop semistandard
  staticcheck stylua swiftformat swiftlint taplo tflint ts-standard tsd tslint typos vale`.split(/\s+/);
const CARGO = ['cargo audit', 'cargo deny', 'cargo machete'];

const WHY = 'init does not know it; give it a hook with `hookline add --team`';

function findUnsupported(scan: ProjectScan): string[] {
  const dependencies = new Set(packageFolders(scan).flatMap((folder) => Object.keys(dependenciesOf(scan, folder))));
  const fileNames = [...new Set(scan.ownFiles.map((file) => basename(file)))];
  const isUsed = (tool: string): boolean => {
    const config = new RegExp(`^([._]${tool}(rc)?(\\.\\w+)*|${tool}(rc|\\.(toml|jsonc?|conf|neon|xml)(\\.dist)?))$`);
    return (
      dependencies.has(tool) ||
      fileNames.some((name) => config.test(name)) ||
      taskCalls(scan, tool).length > 0 ||
      new RegExp(`uses: \\S*/${tool.replace(' ', '-')}(-action)?@`).test(scan.tasks) ||
      (PYTHON.includes(tool) && toolDirs(scan, tool).length > 0)
    );
  };
  return [...PYTHON, ...OTHERS, ...CARGO].filter(isUsed);
}

/** The unsupported tools that are not in `run`, the text of all hooks, and a top `lint` script that runs no known tool. */
export function unsupportedTools(scan: ProjectScan, run: string): OmittedTool[] {
  const isRun = (words: string): boolean => new RegExp(`\\b${words}\\b`).test(run);
  const tools = findUnsupported(scan);
  const omitted = tools.filter((tool) => !isRun(tool)).map((tool) => ({ tool, why: WHY }));
  const script = scriptsOf(scan, '').get('lint');
  if (script === undefined || isRun('(run|pnpm|yarn) lint')) return omitted;
  const text = expandScripts(scan, '', script);
  const known = [...tools, ...TOOLS.flatMap(({ command }) => command.split(' ')[0] || [])];
  const isKnown = known.some((program) => new RegExp(`\\b${program}\\b`).test(text));
  return isKnown ? omitted : [...omitted, { tool: `the "lint" script (${script})`, why: WHY }];
}
