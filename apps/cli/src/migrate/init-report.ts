import { visible } from '@hookline/core';
import type { InitResult } from '@hookline/migrate';
import { BUILTINS } from '@hookline/model';
import { block, displayPath, installation, leftForYou, wouldAdd } from './paragraphs.ts';

/** The hooks were approved without a prompt, so show their commands. */
function changes({ hooks, file, approved }: InitResult, dryRun: boolean): string[] {
  if (hooks.length === 0) return [`There is no hook to add to ${displayPath(file.path)}.`];
  if (dryRun) return wouldAdd(file);
  const width = (key: 'event' | 'name'): number => Math.max(...hooks.map((hook) => hook[key].length));
  return block(
    `Added to ${displayPath(file.path)}${approved.length === hooks.length ? ', and approved for you' : ''}:`,
    hooks.map(({ event, name, command }) =>
      visible(`${event.padEnd(width('event'))}  ${name.padEnd(width('name'))}  ${command}`),
    ),
  );
}

/** Names the built-in checks that a project has to choose for itself, when `init` adds the others. */
function otherBuiltins({ hooks }: InitResult): string[] {
  const added = hooks.flatMap(({ command }) => /^builtin (\S+)/.exec(command)?.[1] ?? []);
  const others = [...BUILTINS.keys()].filter((name) => !added.includes(name));
  return added.length === 0
    ? []
    : [`More checks, for \`hookline add --team --builtin <check>\`: ${others.join(', ')}.`];
}

/** What `init` did, in words. */
export function describeInit(result: InitResult, dryRun: boolean): string {
  const paragraphs = [
    ...changes(result, dryRun),
    ...block(
      'No new hook for:',
      result.omitted.map(({ tool, why }) => visible(`${tool}: ${why}`)),
    ),
    ...otherBuiltins(result),
    ...installation(result.installed, dryRun),
    ...leftForYou(result.steps, dryRun),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
