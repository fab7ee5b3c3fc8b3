import { installSteps, teammateStep, versionAdvice } from './install-steps.ts';
import type { MigratedHook } from './migrated-hook.ts';
import { sectionOf } from './section.ts';
import type { Conversion, FoundHook, SetupTool } from './setups/found-hook.ts';

/** The tools whose hooks are copied into config, so that they can be removed. */
const COPIED: readonly SetupTool[] = [
  'husky',
  'lefthook',
  'simple-git-hooks',
  'lint-staged',
  'nano-staged',
  'pre-commit',
];

const inWords = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(new Set(items));

/** Whether a command starts a program, and does not just have its name in a path such as `.lefthook/check.sh`. */
const starts = (command: string, program: string): boolean =>
  new RegExp(`(^|[\\s;&|("']|bin/)${program}(@\\S+)?($|[\\s;&|)"'])`).test(command);

/** The tool whose config defined a hook, and the managers that started it, which `replaces` names. */
const toolsOf = ({ tool, replaces }: FoundHook): string[] => [
  tool,
  ...replaces.map((value) => (/(^|\/)\.husky\//.test(value) ? 'husky' : value)),
];

/** The tools that these hooks come from, and that nothing needs any more. */
function removableTools(
  { leftovers }: Conversion,
  hooks: readonly MigratedHook[],
  used: readonly string[],
): SetupTool[] {
  const isNeeded = (tool: SetupTool): boolean =>
    leftovers.some((leftover) => leftover.tool === tool) || hooks.some(({ found }) => starts(found.command, tool));
  return COPIED.filter((tool) => used.includes(tool) && !isNeeded(tool));
}

/** What is left for the user to do once these hooks are added to the project in `top`. */
export function nextSteps(top: string, conversion: Conversion, hooks: readonly MigratedHook[]): string[] {
  const fresh = hooks.filter(({ isNew }) => isNew);
  if (fresh.length === 0) return [];
  const isTeams = fresh.some(({ scope }) => scope === 'team');
  const tools = fresh.flatMap(({ found }) => toolsOf(found));
  const removable = removableTools(conversion, hooks, tools);
  const copied = fresh
    .filter(
      ({ found }) =>
        COPIED.includes(found.tool) &&
        !found.command.includes(found.file) &&
        !starts(found.command, '(pre.commit|prek)'),
    )
    .map(({ found }) => found.file);
  const unused = [...new Set(conversion.dropped.map(({ file }) => file))].map((file) => {
    const keys = conversion.dropped.filter((one) => one.file === file).map(({ key }) => `\`${key}\``);
    return `note that these keys of ${file} were not converted: ${inWords(keys)}`;
  });
  const steps = [
    isTeams && 'commit .hookline.gitconfig',
    ...(isTeams ? installSteps(top) : []),
    isTeams && `${teammateStep(top)}; until then, the old set-up runs for them`,
    ...(isTeams ? versionAdvice(fresh.flatMap(({ name, found }) => sectionOf(name, 'team', found))) : []),
    isTeams &&
      tools.includes('lefthook') &&
      'a teammate with a lefthook-local file runs `hookline migrate` too, or its jobs stop running',
    copied.length > 0 &&
      `change these hooks in hookline's config from now on: it does not follow edits to ${inWords(copied)}`,
    fresh.some(({ found }) => found.tool.endsWith('-staged') && found.extras.fix) &&
      `expect a failed commit to keep the fixes made before the failure, which ${tools.find((tool) => tool.endsWith('-staged'))} took back`,
    isTeams &&
      removable.length > 0 &&
      `once everyone has switched, remove ${inWords(removable)}, also from any "prepare" script`,
  ];
  return [...steps.filter((step) => step !== false), ...conversion.advice, ...unused];
}
