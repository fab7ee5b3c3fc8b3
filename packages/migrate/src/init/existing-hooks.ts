// Works out which tools the team's hooks run already, directly or through scripts and other hook managers.
import { basename, join } from 'node:path';
import type { Hook } from '@hookline/model';
import { bareName } from '../names.ts';
import { packageKey } from '../setups/documents.ts';
import { expandScripts } from './node-package.ts';
import { documentIn, type ProjectScan, tableAt, textIn } from './scan.ts';
import type { ToolSpec } from './tool.ts';

/** A hook of the team file. */
export interface ExistingHook {
  readonly hook: Hook;
  readonly event: string;
  /** Its command, and the text of all that the command is known to run. */
  readonly text: string;
}

const listAt = (value: unknown, key: string): unknown[] => [tableAt(value)[key] ?? []].flat();

/** The ids and entries of pre-commit's hooks. The URLs of its repositories name tools that need not run. */
function preCommitHooks(scan: ProjectScan, file: string): string {
  const hooks = listAt(documentIn(scan, file), 'repos').flatMap((repo) => listAt(repo, 'hooks'));
  return hooks.map((hook) => `${tableAt(hook).id} ${tableAt(hook).entry ?? ''}`).join('\n');
}

/** For each manager that a hook may call: the names of its config files, and its key in `package.json`. */
const MANAGERS = [
  { call: /\blint-staged\b/, config: /^(\.lintstagedrc|lint-staged\.config)\b/, key: 'lint-staged' },
  { call: /\bnano-staged\b/, config: /^\.?nano-?staged(rc)?\b/, key: 'nano-staged' },
  { call: /\blefthook\b/, config: /^\.?lefthook\.\w+$/ },
  {
    call: /\b(pre[-_]commit|prek) (run|hook-impl)\b/,
    config: /^(\.pre-commit-config\.ya?ml|prek\.toml)$/,
    read: preCommitHooks,
  },
];

const withoutComments = (text: string): string => text.replace(/^\s*#.*/gm, '');

function managerConfigs(scan: ProjectScan, shell: string): string[] {
  return MANAGERS.filter(({ call }) => call.test(shell)).flatMap(({ config, key, read = textIn }) =>
    scan.ownFiles.flatMap((file) => {
      if (key && /^package\.(json|ya?ml)$/.test(basename(file)))
        return JSON.stringify(packageKey(scan, key, file) ?? '');
      return config.test(basename(file)) ? withoutComments(read(scan, file)) : [];
    }),
  );
}

function expandCommand(scan: ProjectScan, { command, dir = '' }: Hook): string {
  const named = command.split(/[\s=;"']+/).filter((word) => scan.tracked.has(join(dir, word)));
  const texts = named.filter((word) => !/\.(json|toml|ya?ml)$/.test(word)).map((word) => textIn(scan, join(dir, word)));
  const shell = expandScripts(scan, dir, withoutComments([command, ...texts].join('\n')));
  return [shell, ...managerConfigs(scan, shell)].join('\n');
}

/** The team's hooks among those that are configured. */
export const existingHooks = (scan: ProjectScan, configured: ReadonlyMap<string, readonly Hook[]>): ExistingHook[] =>
  [...configured].flatMap(([event, hooks]) =>
    hooks.filter(({ scope }) => scope === 'team').map((hook) => ({ hook, event, text: expandCommand(scan, hook) })),
  );

/** The hook that is named after a tool, or that runs it. */
export function findHookOf(existing: readonly ExistingHook[], tool: ToolSpec): ExistingHook | undefined {
  const call = tool.calledBy ?? new RegExp(`\\b${tool.name.replace('-', '[ -]')}\\b`);
  const runsTool = ({ hook, event, text }: ExistingHook): boolean =>
    // On a later event only a direct call counts: a lint in `npm test` does not check commits.
    call.test(event === tool.event || event === 'pre-commit' ? text : hook.command);
  const hasSuffixedName = ({ hook }: ExistingHook): boolean =>
    new RegExp(`^${tool.name}-(\\d+|${basename(hook.dir ?? '').replace(/\W/g, '.')})$`).test(bareName(hook.name));
  return (
    existing.find(({ hook }) => bareName(hook.name) === tool.name) ??
    existing.find((one) => runsTool(one) || hasSuffixedName(one))
  );
}
