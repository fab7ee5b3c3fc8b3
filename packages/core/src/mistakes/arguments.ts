import { EVENTS, type Hook } from '@hookline/model';
import { passesFiles } from '@hookline/model/internal';
import { simpleCommands } from '../text/shell-words.ts';

/** What ends a command so that the arguments which Git appends fall into a comment of the shell. */
export const IGNORE_ARGUMENTS = ' #';

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})(?: |$)`);

/** What only starts another program, with its options. */
const LAUNCHER =
  /^(?:\w+=\S*|env|exec|time|nice|corepack|(?:npx|bunx|uvx)(?: -\S+)*|(?:npm|pnpm|yarn|bundle) (?:exec|dlx)(?: -\S+)*|(?:uv|poetry|pipenv|pdm|hatch) run(?: -\S+)*|python[\d.]* -m) /;

const NODE_MANAGER = '(?:npm|pnpm|yarn|bun)(?: (?:-C|-F|--(?:prefix|dir|cwd|filter)) \\S+| -\\S+)*';

/** Commands that take a further word for a package to install. */
const INSTALLERS = anyOf(
  `${NODE_MANAGER} (?:install|i|ci)`,
  'yarn(?: -\\S+)*$',
  '(?:bundle|composer|poetry|pipenv|pdm|pod|pip3?|deno) install',
  'uv sync',
  'go mod',
  'mix deps.get',
  'git submodule',
);

/** Commands that take a further word for a target or a test, which no argument of any event is. */
const BUILDERS = anyOf(
  `${NODE_MANAGER} (?:run )?(?:test|t|build|audit)(?::\\S+)?`,
  'g?make|ninja|ctest|bazel|mvnw?|gradlew?|sbt|rake|tox|nox|tsc|vue-tsc|turbo|nx',
  'pytest|unittest|jest|vitest|mocha|ava|playwright|rspec|phpunit|pest|node --test',
  'cargo(?: \\+\\S+)? (?:test|nextest|build|check|clippy|fmt|doc|bench|audit|deny|fetch)',
  '(?:go|dotnet|swift|deno|dart|flutter|mix|zig|stack|cabal|rails) (?:test|build|vet|analyze|compile)',
);

/** Linters and a project's own tasks, which may well be meant to get a message file or a ref. */
const TASKS = anyOf(
  NODE_MANAGER,
  'cargo|just|task|mise run|deno (?:task|lint|fmt|check)|composer',
  'eslint|prettier|biome|oxlint|stylelint|lint-staged|knip|ruff|black|flake8|pylint|mypy|pyright',
  'golangci-lint|gofmt|rubocop|shellcheck|gitleaks',
);

/** Commands that work on a whole project, and take a file name for a target or drop the project's settings over it. */
const PROJECT_TOOLS = anyOf(
  'g?make|ninja|mvnw?|gradlew?|tsc|tsgo|vue-tsc',
  'cargo(?: \\+\\S+)? (?:test|nextest|build|check|clippy|doc|bench|audit|deny|fetch)',
  'go (?:test|build|vet)(?: \\S+)* \\./\\.\\.\\.',
);

/** The events whose arguments only describe what Git did or is about to do. */
const INFORMATIVE = new Set(['pre-push', 'pre-rebase', 'post-checkout', 'post-merge', 'post-rewrite']);

/** The command at the end of a line, which is the one that gets what is appended, from its program's bare name on. */
function lastCommand(line: string): string {
  const words = simpleCommands(line).at(-1) ?? [];
  let text = words.map((word) => word.text.replace(/\s/g, '_')).join(' ');
  for (let before = ''; before !== text; ) {
    before = text;
    text = text.replace(/^[^\s=]*\//, '').replace(LAUNCHER, '');
  }
  return text;
}

/** Whether a hook is given files, which then stand in the place of the event's arguments. */
export const getsFiles = (hook: Hook, event: string): boolean =>
  passesFiles(hook) && EVENTS.get(event)?.files !== undefined;

/** The arguments of an event that reach a hook's command, as in `<remote> <url>`; undefined if none do. */
export function argumentsFor(hook: Hook, event: string): string | undefined {
  const endsInComment = lastCommand(hook.command) === '' && /#[^\n]*$/.test(hook.command);
  return hook.passArgs === false || getsFiles(hook, event) || endsInComment ? undefined : EVENTS.get(event)?.args;
}

/** Whoever names the arguments, or ends a command with `--` to hand them on, has thought of them. */
const expectsArguments = (command: string): boolean => /\$\{?[1-9@*]| --$/.test(command);

/** Whether a command has no use for file names, and would misread them. */
export function cannotWantFiles(command: string): boolean {
  const last = lastCommand(command);
  // tsc has no settings to drop where it is told to do without them.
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

/** Whether a hook gets such arguments all the same. */
export const getsUnwantedArguments = (hook: Hook, event: string): boolean =>
  argumentsFor(hook, event) !== undefined && cannotWantArguments(hook.command, event);
