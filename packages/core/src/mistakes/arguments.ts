import { EVENTS, type Hook } from '@hookline/model';
import { passesFiles } from '@hookline/model/internal';
import { simpleCommands } from '../text/shell-words.ts';

/** Appended to a command, it turns the arguments that Git adds into a shell comment. */
export const IGNORE_ARGUMENTS = ' #';

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})(?: |$)`);

/** A prefix that only starts another program, such as `npx -y`. */
const LAUNCHER =
  /^(?:\w+=\S*|env|exec|time|nice|corepack|(?:npx|bunx|uvx)(?: -\S+)*|(?:npm|pnpm|yarn|bundle) (?:exec|dlx)(?: -\S+)*|(?:uv|poetry|pipenv|pdm|hatch) run(?: -\S+)*|python[\d.]* -m) /;

const NODE_MANAGER = '(?:npm|pnpm|yarn|bun)(?: (?:-C|-F|--(?:prefix|dir|cwd|filter)) \\S+| -\\S+)*';

/** Commands that read an argument as a package to install. */
const INSTALLERS = anyOf(
  `${NODE_MANAGER} (?:install|i|ci)`,
  'yarn(?: -\\S+)*$',
  '(?:bundle|composer|poetry|pipenv|pdm|pod|pip3?|deno) install',
  'uv sync',
  'go mod',
  'mix deps.get',
  'git submodule',
);

/** Commands that read an argument as a target or a test. */
const BUILDERS = anyOf(
  `${NODE_MANAGER} (?:run )?(?:test|t|build|audit)(?::\\S+)?`,
  'g?make|ninja|ctest|bazel|mvnw?|gradlew?|sbt|rake|tox|nox|tsc|vue-tsc|turbo|nx',
  'pytest|unittest|jest|vitest|mocha|ava|playwright|rspec|phpunit|pest|node --test',
  'cargo(?: \\+\\S+)? (?:test|nextest|build|check|clippy|fmt|doc|bench|audit|deny|fetch)',
  '(?:go|dotnet|swift|deno|dart|flutter|mix|zig|stack|cabal|rails) (?:test|build|vet|analyze|compile)',
);

/** Linters and a project's own tasks, which may expect a message file or a ref. */
const TASKS = anyOf(
  NODE_MANAGER,
  'cargo|just|task|mise run|deno (?:task|lint|fmt|check)|composer',
  'eslint|prettier|biome|oxlint|stylelint|lint-staged|knip|ruff|black|flake8|pylint|mypy|pyright',
  'golangci-lint|gofmt|rubocop|shellcheck|gitleaks',
);

/** Whole-project tools. Given a file, they read it as a target or ignore the project's settings. */
const PROJECT_TOOLS = anyOf(
  'g?make|ninja|mvnw?|gradlew?|tsc|tsgo|vue-tsc',
  'cargo(?: \\+\\S+)? (?:test|nextest|build|check|clippy|doc|bench|audit|deny|fetch)',
  'go (?:test|build|vet)(?: \\S+)* \\./\\.\\.\\.',
);

/** The events whose arguments only describe what Git did or is about to do. */
const INFORMATIVE = new Set(['pre-push', 'pre-rebase', 'post-checkout', 'post-merge', 'post-rewrite']);

/** The last command of a line, which gets the arguments, without its launcher or folder. */
function lastCommand(line: string): string {
  const words = simpleCommands(line).at(-1) ?? [];
  let text = words.map((word) => word.text.replace(/\s/g, '_')).join(' ');
  for (let before = ''; before !== text; ) {
    before = text;
    text = text.replace(/^[^\s=]*\//, '').replace(LAUNCHER, '');
  }
  return text;
}

/** Whether a hook is given files, which replace the event's arguments. */
export const getsFiles = (hook: Hook, event: string): boolean =>
  passesFiles(hook) && EVENTS.get(event)?.files !== undefined;

/** The arguments of an event that reach a hook's command, as in `<remote> <url>`; undefined if none do. */
export function argumentsFor(hook: Hook, event: string): string | undefined {
  const endsInComment = lastCommand(hook.command) === '' && /#[^\n]*$/.test(hook.command);
  return hook.passArgs === false || getsFiles(hook, event) || endsInComment ? undefined : EVENTS.get(event)?.args;
}

/** A command that uses `$1` or ends in `--` expects arguments. */
const expectsArguments = (command: string): boolean => /\$\{?[1-9@*]| --$/.test(command);

/** Whether a command has no use for file names, and would misread them. */
export function cannotWantFiles(command: string): boolean {
  const last = lastCommand(command);
  // `tsc --ignoreConfig` is meant to get files.
  return (
    !expectsArguments(command) && (INSTALLERS.test(last) || PROJECT_TOOLS.test(last)) && !/ --ignoreConfig\b/.test(last)
  );
}

/** Whether a command says that it changes the files that it is given. */
export const rewritesFiles = (command: string): boolean =>
  / --(?:write|fix|in-place)(?: |$)|^(?:prettier|gofmt|goimports|shfmt)(?: .*)? -w(?: |$)/.test(lastCommand(command));

/** Whether a command has no use for the arguments of an event, and would misread them. */
export function cannotWantArguments(command: string, event: string): boolean {
  if (expectsArguments(command)) return false;
  const last = lastCommand(command);
  return INSTALLERS.test(last) || BUILDERS.test(last) || (INFORMATIVE.has(event) && TASKS.test(last));
}

/** Whether a hook gets arguments that its command would misread. */
export const getsUnwantedArguments = (hook: Hook, event: string): boolean =>
  argumentsFor(hook, event) !== undefined && cannotWantArguments(hook.command, event);
