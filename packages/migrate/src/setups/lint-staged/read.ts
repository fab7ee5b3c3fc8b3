import { git } from '@hookline/git';
import { combine, type FoundHook, leave, type Reading } from '../found-hook.ts';
import type { Project } from '../project.ts';
import { textOf } from '../scripts.ts';
import { callOf, isConcurrent } from './call.ts';
import { findConfigs } from './configs.ts';
import { overlapping } from './overlap.ts';
import { expandCall } from './tasks.ts';

const tool = 'lint-staged';

/** Whether a tracked file has the name as a command: not as a key of package.json, nor as part of another word. */
async function isMentioned({ repository, top }: Project): Promise<boolean> {
  const prose = [
    '*.md',
    '*.mdx',
    '*.txt',
    '*lock*',
    '.gitignore',
    '.hookline.gitconfig',
    '*.lintstagedrc*',
    '*lint-staged.config.*',
  ];
  const args = ['grep', '-qIE', 'lint-staged($|[ ;)]|"($|[^:]))', '--', ...prose.map((glob) => `:!${glob}`)];
  return (await git({ ...repository, cwd: top }, args, { accept: [1] })).status === 0;
}

/**
 * Puts lint-staged's own tasks in the place of each hook that only calls it. A config that nothing calls is taken as
 * meant for pre-commit. `commands` are those that are in config already and do not come from a migration.
 */
export async function withLintStaged(project: Project, others: Reading, commands: readonly string[]): Promise<Reading> {
  const expansions = others.hooks.map((hook, at) => {
    const isPlain = hook.event === 'pre-commit' && !hook.extras.files && !hook.extras.dir;
    const call = isPlain ? callOf(project, hook.command) : undefined;
    if (!call) return undefined;
    // lint-staged hides unstaged changes by itself.
    const { hooks, ...rest } = expandCall(project, { ...hook, extras: { ...hook.extras, view: undefined } }, call);
    // Its tasks would also overlap a parallel hook next to them, which may have to end first or start afterwards.
    const isBesideParallel = [others.hooks[at - 1], others.hooks[at + 1]].some(
      (one) => one?.event === hook.event && one.extras.parallel,
    );
    return { ...rest, hooks: isConcurrent(call) && !isBesideParallel ? overlapping(project, hooks) : hooks };
  });
  const reading = combine(...others.hooks.map((hook, at) => expansions[at] ?? { hooks: [hook] }), {
    ...others,
    hooks: [],
  });
  const [file] = findConfigs(project);
  if (file === undefined || expansions.some(Boolean)) return reading;
  const scripts = (project.scripts.get('pre-commit') ?? []).map(({ path }) => textOf(path));
  const files = [...others.hooks, ...others.leftovers]
    .filter((one) => one.file !== 'package.json')
    .map((one) => textOf(`${project.top}/${one.file}`));
  const texts = [...commands, ...scripts, ...files, ...others.hooks.map(({ command }) => command)];
  const isUnread = others.leftovers.some(({ what }) => what === 'the config');
  if (isUnread || texts.some((text) => text.includes(tool)) || (texts.length > 0 && (await isMentioned(project)))) {
    return combine(
      reading,
      leave(
        { tool, file },
        'the config',
        'no pre-commit hook is a plain call of lint-staged, so it runs only where something calls it',
      ),
    );
  }
  const caller: FoundHook = {
    tool,
    file,
    name: tool,
    event: 'pre-commit',
    command: tool,
    extras: {},
    replaces: [tool],
    committed: project.tracked.has(file),
    usesNodeBin: true,
  };
  const own = expandCall(project, caller, { flags: [] });
  // It was not running, so there is nothing to keep running.
  return combine(reading, {
    ...own,
    hooks: overlapping(
      project,
      own.hooks.filter((hook) => hook !== caller),
    ),
  });
}
