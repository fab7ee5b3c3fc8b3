import { listHooks } from '../../src/index.ts';

/** The names of an event's hooks in run order, with the reason after one that will not run. */
export async function listed(folder, event = 'pre-commit') {
  const { hooks } = await listHooks(event, folder.context);
  return hooks.map(({ name, skipped }) => (skipped ? `${name} (${skipped})` : name));
}

/** The options that make a change in one scope of a folder. */
export const inScope = (folder, scope = 'local') => ({ ...folder.context, scope });

/** The text of a section that puts a hook on pre-commit. */
export const section = (word, name, ...more) =>
  `[${word} "${name}"]\n${['event = pre-commit', `command = echo ${name}`, ...more].map((line) => `\t${line}\n`).join('')}`;

/** Puts text at the end of the local config. */
export const append = (repo, text) => repo.write('.git/config', repo.read('.git/config') + text);

/** The local config from its first hook on. */
export const hookText = (repo) => /^\[hook.*/ms.exec(repo.read('.git/config'))?.[0] ?? '';
