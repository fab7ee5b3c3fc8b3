import { EVENTS, type SkipReason } from '@hookline/model';
import { describeEntry, splitKey } from '@hookline/model/internal';
import { type Finding, finding, listed } from '../finding.ts';
import type { HookState, SetupFacts } from '../inspect.ts';
import { isDisabledInGit, isGit254 } from '../obstacles.ts';

const TO_HOOKCMD = 'rename each section from [hook "<name>"] to [hookcmd "<name>"], which hookline runs';
const OR_DISABLE = 'set hook.<name>.enabled = false for each';

const namesOf = (hookStates: readonly HookState[]): string =>
  listed([...new Set(hookStates.map(({ hook }) => `'${hook.name}'`))]);

/** The setting behind a reason to skip a Git-form hook. */
function switchOf(reason: SkipReason, event: string): string {
  if (reason === 'event-disabled') return `hook.${event}.enabled`;
  if (reason === 'environment') return 'HOOKLINE and HOOKLINE_SKIP';
  return reason === 'all-disabled' ? 'hook.disableAll' : 'hook.localHooks';
}

function checkSwitches({ hookStates, git }: SetupFacts): Finding[] {
  const overruled = new Map<string, HookState[]>();
  for (const state of hookStates) {
    const { event, hook, byGit } = state;
    if (!byGit || hook.kind !== 'git' || !hook.skipped) continue;
    const name = switchOf(hook.skipped, event);
    overruled.set(name, [...(overruled.get(name) ?? []), state]);
  }
  return [...overruled].map(([name, hooks]) => {
    const message = `Git ${git?.text} runs Git-form hooks itself, so ${name} cannot hold back ${namesOf(hooks)}`;
    return finding(
      'setting-ignored',
      message,
      `${name.endsWith('.enabled') ? 'upgrade to Git 2.55' : OR_DISABLE}, or ${TO_HOOKCMD}`,
    );
  });
}

function checkParallel({ hookStates, entries, git }: SetupFacts): Finding[] {
  if (!isGit254(git)) return [];
  const gits = hookStates.filter(({ hook, byGit }) => byGit && hook.kind === 'git');
  const fix = `upgrade to Git 2.55, or ${TO_HOOKCMD}`;
  const marked = gits.filter(({ hook }) => hook.parallel);
  const message = `Git ${git?.text} runs Git-form hooks one at a time, and ignores \`parallel\` for ${namesOf(marked)}`;
  const jobs = entries.filter(({ key, value }) => {
    const { section, name, variable } = splitKey(key);
    const here = ({ event }: HookState): boolean => (name ?? event) === event;
    // `jobs` still applies to parallel `hookcmd` hooks.
    const isUsed = hookStates.some((one) => here(one) && one.hook.kind === 'hookcmd' && one.hook.parallel);
    return section === 'hook' && variable === 'jobs' && value !== '1' && gits.some(here) && !isUsed;
  });
  return [
    ...(marked.length > 0 ? [finding('setting-ignored', message, fix)] : []),
    ...jobs.map((entry) => finding('setting-ignored', `Git ${git?.text} ignores ${describeEntry(entry)}`, fix)),
  ];
}

/** Git 2.55 treats `hook.<event>.command` as a hook of that name, and so does hookline. */
function checkEventSwitch({ setup, hookStates, entries }: SetupFacts, event: string): Finding[] {
  const listing = entries.findLast(({ key }) => key === `hook.${event}.command`);
  const missed = hookStates.filter((one) => one.event === event && one.hook.kind === 'git' && !one.hook.skipped);
  if (!listing || missed.length === 0 || !isDisabledInGit(setup, event)) return [];
  const message = `hook.${event}.enabled does not switch off ${namesOf(missed)}, because ${describeEntry(listing)} makes Git take the event for a hook`;
  return [
    finding(
      'setting-ignored',
      message,
      `${OR_DISABLE}, or move the listed commands into [hookcmd] sections with an event`,
    ),
  ];
}

/** Settings that do not reach the Git-form hooks on this Git. */
export const checkSettings = (facts: SetupFacts): Finding[] => [
  ...checkSwitches(facts),
  ...checkParallel(facts),
  ...[...EVENTS.keys()].flatMap((event) => checkEventSwitch(facts, event)),
];
