import { isDeepStrictEqual } from 'node:util';
import { EVENTS } from '@hookline/model';
import type { ProjectScan } from '../../init/scan.ts';
import { attempt, type Conversion, combine, dropOthers, type HookBody, NoEquivalent } from '../found-hook.ts';
import type { HookOrigin } from '../steps.ts';
import { readsVariables } from './command.ts';
import type { PreCommitConfig, PreCommitHook } from './config.ts';
import { CONVERTED_KEYS, type ConvertedHook, convertHook, FILE_EVENTS } from './hook.ts';
import type { Invocation } from './invocation.ts';
import { needsOtherFiles, runAlone, runAsScript, runOnFiles, skipName } from './remainder.ts';
import { selectsMessage } from './selection.ts';

/** One event of a config. */
export interface PreCommitEvent {
  readonly event: string;
  readonly invocation: Invocation;
  readonly config: PreCommitConfig;
  /** The tool is, or by default would be, installed for it. Otherwise only the hooks that are meant for it are wanted. */
  readonly isInstalled: boolean;
}

/** What the hooks made from an event have in common. */
export const originOf = (scan: ProjectScan, event: string, { file, usesNodeBin }: Invocation): HookOrigin => ({
  tool: 'pre-commit',
  file,
  event,
  replaces: ['pre-commit'],
  committed: scan.tracked.has(file),
  usesNodeBin,
});

/** Whether pre-commit may start a hook on an event. Of a hook from an unknown repository, little is certain. */
function mayRun({ event, config, isInstalled }: PreCommitEvent, hook: PreCommitHook): boolean {
  const { stages, ownStages, known, repo, keys } = hook;
  const isMeant = ownStages.includes(event) || (stages.includes(event) && !stages.includes('pre-commit'));
  if (!isInstalled && !isMeant) return false;
  // The manifest's `stages` outrank `default_stages`.
  if (!known && repo !== 'local' && repo !== 'meta') return ownStages.length === 0 || ownStages.includes(event);
  if (stages.length > 0 && !stages.includes(event)) return false;
  // A check of files or of the branch reaches other events only because `stages` defaults to all of them.
  if (known?.builtin && !FILE_EVENTS.includes(event)) return stages.length > 0 && !stages.includes('pre-commit');
  if (FILE_EVENTS.includes(event) || keys.always_run === true) return true;
  return EVENTS.get(event)?.editsMessage === true && attempt(() => selectsMessage(config.settings, keys)) !== false;
}

/** `SKIP` goes by name, so a hook stays if its name is also that of a hook that stays. */
function keepNamesakes(results: Map<PreCommitHook, ConvertedHook | NoEquivalent>): void {
  const staying = [...results.keys()].filter((hook) => results.get(hook) instanceof NoEquivalent);
  const taken = staying.flatMap(({ id, alias }) => [id, alias]);
  const clash = [...results.keys()].find(
    (hook) => !staying.includes(hook) && (taken.includes(skipName(hook)) || /[,:/]/.test(skipName(hook))),
  );
  if (!clash || staying.length === 0) return;
  results.set(clash, new NoEquivalent('SKIP cannot name it alone: give it an `alias`'));
  keepNamesakes(results);
}

function remainderOf(
  scan: ProjectScan,
  { event, invocation, config }: PreCommitEvent,
  staying: readonly PreCommitHook[],
): HookBody[] {
  const names = staying.flatMap(({ id, alias }) => [id, alias]);
  const isSkipped = (hook: PreCommitHook): boolean =>
    !names.includes(skipName(hook)) && (hook.ownStages.length === 0 || hook.ownStages.includes(event));
  const skipped = config.hooks.filter(isSkipped);
  const readsPush =
    event === 'pre-push' && staying.some((hook) => readsVariables(scan, hook) || /^commit/.test(hook.id));
  if (!FILE_EVENTS.includes(event) || readsPush) return [runAsScript(invocation, event, skipped)];
  const alone = event === 'pre-commit' ? staying.filter(needsOtherFiles) : [];
  const shared = alone.length < staying.length ? [runOnFiles(invocation, event, [...skipped, ...alone], staying)] : [];
  return [...shared, ...alone.map((hook) => runAlone(invocation, hook))];
}

/** Converts the hooks of one event. Those without an equivalent share one hook that calls the tool. */
export function readEvent(scan: ProjectScan, context: PreCommitEvent): Conversion {
  const { event, invocation, config } = context;
  const due = config.hooks.filter((hook) => mayRun(context, hook));
  const results = new Map(due.map((hook) => [hook, attempt(() => convertHook(scan, config.settings, hook, event))]));
  keepNamesakes(results);
  const staying = due.filter((hook) => results.get(hook) instanceof NoEquivalent);
  const stops = config.settings.fail_fast === true || staying.some(({ keys }) => keys.fail_fast === true);
  const origin = originOf(scan, event, invocation);
  const parts = [...results].map(([hook, result], at): Partial<Conversion> => {
    if (result instanceof NoEquivalent) {
      // The remainder comes as late as it can, so that its linters see what the converted formatters wrote.
      const bodies = hook === staying.at(-1) ? remainderOf(scan, context, staying) : [];
      return {
        hooks: bodies.map((body) => ({
          ...origin,
          ...body,
          extras: { ...body.extras, error: stops ? 'stop' : undefined },
        })),
        leftovers: [{ tool: origin.tool, file: origin.file, what: `hook '${skipName(hook)}'`, why: result.message }],
      };
    }
    const { advice, ...body } = result;
    // One built-in check may stand for two hooks.
    const isRepeat = [...results.values()]
      .slice(0, at)
      .some((other) => 'extras' in other && body.extras.builtin && isDeepStrictEqual(other.extras, body.extras));
    return {
      hooks: isRepeat ? [] : [{ ...origin, ...body }],
      advice,
      ...dropOthers(origin.file, hook.keys, CONVERTED_KEYS),
    };
  });
  return combine(...parts);
}
