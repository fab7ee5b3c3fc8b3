import type { Hook } from '@hookline/model';
import { HooklineError } from '../../error.ts';
import { type Added, addTo } from '../add.ts';
import { adjustNewHook } from '../adjust-new-hook.ts';
import { applyChange, type ChangeOptions, type Outcome } from '../apply.ts';
import { type Draft, namesOf, remark } from '../draft.ts';
import { arrange, orderable } from '../order/arrange.ts';
import { dropFromEvent, switchOnEvent } from './drop.ts';
import { type ListLine, lineError, parseList } from './parse.ts';
import { type HookList, isSwitchedOn, listText } from './render.ts';

/** Adds the line number to a step's error. */
function forLine<T>(line: ListLine | undefined, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw line && error instanceof HooklineError ? lineError(line.number, error.message, error.hint) : error;
  }
}

/** A dropped hook from another file is only disabled, so it keeps its position in the order. */
function withLeftovers(listed: readonly string[], hooks: readonly Hook[]): string[] {
  const order = [...listed];
  for (const [index, { name, kind }] of hooks.entries()) {
    if (order.includes(name)) continue;
    const previous = hooks[index - 1];
    const gits = namesOf(hooks.filter((hook) => hook.kind === 'git'));
    const firstOfKind = kind === 'git' ? 0 : order.findLastIndex((one) => gits.includes(one)) + 1;
    order.splice(previous?.kind === kind ? order.indexOf(previous.name) + 1 : firstOfKind, 0, name);
  }
  return order;
}

function applyLines(original: Draft, event: string, text: string): [Draft, { added: Added[] }] {
  const hooks = orderable(original, event);
  const lines = parseList(text, namesOf(hooks));
  let draft = original;
  for (const { name } of hooks) {
    const line = lines.find((one) => one.verb !== 'add' && one.name === name);
    const enabled = line?.verb === 'pick';
    if (!line || line.verb === 'drop') draft = forLine(line, () => dropFromEvent(draft, name, event));
    else if (enabled !== isSwitchedOn(draft, name, event)) {
      draft = forLine(line, () => switchOnEvent(draft, name, event, enabled));
    }
  }
  const order: string[] = [];
  const added: Added[] = [];
  for (const line of lines) {
    if (line.verb === 'pick' || line.verb === 'disable') order.push(line.name);
    if (line.verb !== 'add') continue;
    const before = orderable(draft, event);
    const hookcmd =
      draft.config.scope !== 'team' && before.some(({ name, kind }) => kind === 'hookcmd' && order.includes(name));
    const hook = { name: line.name, command: line.command, events: [event], hookcmd };
    const [next, one] = forLine(line, () => addTo(draft, hook, true));
    if (namesOf(before).includes(one.name)) {
      throw lineError(
        line.number,
        `'${one.name}' runs that command on ${event} already`,
        'delete one of the two lines',
      );
    }
    draft = remark(
      forLine(line, () => adjustNewHook(next, one)),
      `Added '${one.name}'.`,
    );
    order.push(one.name);
    added.push(one);
  }
  return [arrange(draft, new Map([[event, withLeftovers(order, orderable(draft, event))]])), { added }];
}

/**
 * The second half of an edit: makes the event's hooks what the edited text says, all or nothing. Text that is
 * empty, without even the comments, changes nothing. A mistake throws with the code `bad-list` and names its line.
 */
export function applyHookList(
  list: HookList,
  edited: string,
  options: Omit<ChangeOptions, 'scope'> = {},
): Promise<Outcome & { added: readonly Added[] }> {
  return applyChange({ ...options, scope: list.scope }, (draft): [Draft, { added: Added[] }] => {
    if (edited.trim() === '' || edited === list.text) return [draft, { added: [] }];
    // A hook added since then has no line, and would be dropped silently.
    if (listText(draft, list.event) !== list.text) {
      const message = `the hooks of ${list.event} changed while the list was being edited`;
      throw new HooklineError('stale-list', message, 'run the command again');
    }
    return applyLines(draft, list.event, edited);
  });
}
