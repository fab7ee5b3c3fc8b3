import { git } from '@hookline/git';
import { type Conversion, combine, type FoundHook, leave, type StagedRunner } from '../found-hook.ts';
import type { Project } from '../project.ts';
import { textOf } from '../scripts.ts';
import { flagsOf, isConcurrent } from './call.ts';
import { findConfigs } from './configs.ts';
import { markParallel } from './overlap.ts';
import { expandCall } from './tasks.ts';

/** Whether a tracked file has the tool's name as a command, not as a JSON key or part of a word. */
async function isMentioned({ repository, top }: Project, tool: StagedRunner): Promise<boolean> {
  const prose =
    '*.md *.mdx *.txt *lock* .gitignore .hookline.gitconfig *.lintstagedrc* *lint-staged.config.* *nano*staged*';
  const args = ['grep', '-qIE', `${tool}($|[ ;)]|"($|[^:]))`, '--', ...prose.split(' ').map((glob) => `:!${glob}`)];
  return (await git({ ...repository, cwd: top }, args, { accept: [1] })).status === 0;
}

/**
 * Puts the tasks of lint-staged or nano-staged in the place of each hook that only calls it. A config that nothing calls is taken as
 * meant for pre-commit. `commands` are those that are in config already and do not come from a migration.
 */
export async function withStagedTasks(
  project: Project,
  tool: StagedRunner,
  others: Conversion,
  commands: readonly string[],
): Promise<Conversion> {
  const expansions = others.hooks.map((hook, at) => {
    const isPlain = hook.event === 'pre-commit' && !hook.extras.files && !hook.extras.dir;
    const flags = isPlain ? flagsOf(project, tool, hook.command) : undefined;
    if (!flags) return undefined;
    // The tool hides unstaged changes by itself.
    const { hooks, ...rest } = expandCall(
      project,
      tool,
      { ...hook, extras: { ...hook.extras, view: undefined } },
      flags,
    );
    // Parallel tasks would also overlap a neighbouring parallel hook, which has to run before or after them.
    const isBesideParallel = [others.hooks[at - 1], others.hooks[at + 1]].some(
      (one) => one?.event === hook.event && one.extras.parallel,
    );
    return { ...rest, hooks: isConcurrent(flags) && !isBesideParallel ? markParallel(project, hooks) : hooks };
  });
  const expanded = others.hooks.map((hook, at) => expansions[at] ?? { hooks: [hook] });
  const result = combine(...expanded, { ...others, hooks: [] });
  const [file] = findConfigs(project, tool);
  if (file === undefined || expansions.some(Boolean)) return result;
  const scripts = (project.scripts.get('pre-commit') ?? []).map(({ path }) => textOf(path));
  const files = [...others.hooks, ...others.leftovers]
    .filter((one) => one.file !== 'package.json')
    .map((one) => textOf(`${project.top}/${one.file}`));
  const texts = [...commands, ...scripts, ...files, ...others.hooks.map(({ command }) => command)];
  const isUnread = others.leftovers.some(({ what }) => what === 'the config');
  if (
    isUnread ||
    texts.some((text) => text.includes(tool)) ||
    (texts.length > 0 && (await isMentioned(project, tool)))
  ) {
    const why = `no pre-commit hook is a plain call of ${tool}, so it runs only where something calls it`;
    return combine(result, leave({ tool, file }, 'the config', why));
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
  const own = expandCall(project, tool, caller, []);
  // Nothing called the tool before, so do not add a hook that calls it.
  const tasks = own.hooks.filter((hook) => hook !== caller);
  return combine(result, { ...own, hooks: markParallel(project, tasks) });
}
