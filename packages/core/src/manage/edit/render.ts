import type { WritableScope } from '@hookline/config';
import { buildModel, type Hook, PlanError, SKIP_REASONS } from '@hookline/model';
import { orPlanError, requireKnownEvent } from '@hookline/model/internal';
import { visible } from '../../text/quote.ts';
import type { AddOptions } from '../add.ts';
import { openDraft } from '../apply.ts';
import { type Draft, hooksOn } from '../draft.ts';
import { orderable } from '../order/arrange.ts';
import { switchesOf } from '../switch.ts';

/** The hooks of an event as text for an editor. */
export interface HookList {
  readonly event: string;
  readonly scope: WritableScope;
  readonly text: string;
}

const HELP = `
Commands:
p, pick <name> = run the hook (also: r, run)
s, disable <name> = keep the hook, but switch it off (also: skip)
d, drop <name> = take the hook off this event
a, add [--name <name>] <command> = add a hook; the rest of the line is its command

The hooks run from top to bottom. Move lines to reorder them.
If you delete a line, THAT HOOK IS DROPPED. One from another file is switched off.
What follows a '#' on a hook's line is for reading; changing it changes nothing.
To change nothing, empty the whole file or quit with an error (:cq in Vim).`;

/** Whether the draft's scope leaves a hook switched on for an event. */
export const isSwitchedOn = (draft: Draft, name: string, event: string): boolean =>
  switchesOf(draft, name).some((hook) => hook.event === event && !hook.skipped);

function spell(name: string): string {
  if (/^[^\s"#]+$/.test(name) && visible(name) === name) return name;
  return JSON.stringify(name).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

/** The list of an event, as the draft's scope has it. */
export function listText(draft: Draft, event: string): string {
  const real = orPlanError(() => hooksOn(buildModel(draft.setup.sources), event));
  const noteOn = ({ name }: Hook): string => {
    const reason = real instanceof PlanError ? undefined : real.find((hook) => hook.name === name)?.skipped;
    return reason && reason !== 'disabled' ? ` (${SKIP_REASONS[reason]})` : '';
  };
  const lines = orderable(draft, event).map((hook) => {
    const verb = isSwitchedOn(draft, hook.name, event) ? 'pick' : 'disable';
    return `${verb} ${spell(hook.name)} # ${hook.scope}${noteOn(hook)}: ${visible(hook.command)}`;
  });
  const help = `The hooks of ${visible(event)}. Changes go into the ${draft.config.scope} config.\n${HELP}`;
  return `${[...lines, '', ...help.split('\n').map((line) => `# ${line}`.trim())].join('\n')}\n`;
}

/** The first half of an edit: the hooks of an event, from one scope and those before it, as a list like that of a rebase. */
export async function renderHookList(event: string, options: AddOptions = {}): Promise<HookList> {
  if (!options.allowUnknownEvent) requireKnownEvent(event);
  const draft = await openDraft(options);
  return { event, scope: draft.config.scope, text: listText(draft, event) };
}
