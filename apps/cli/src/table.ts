import type { CommandClass } from './frame/command.ts';

/** One command. Its module is loaded only when it runs or is described, so the summary lives here. */
export interface CommandEntry {
  readonly group: (typeof GROUPS)[number];
  readonly summary: string;
  readonly load: () => Promise<{ default: CommandClass }>;
}

/** The headings of `hookline --help`, in order. */
export const GROUPS = ['Set up', 'Change hooks', 'Run and inspect', 'Team hooks and recovery'] as const;

// biome-ignore format: a table reads best with one row a line
const TABLE: Record<string, CommandEntry> = {
  add: { group: 'Change hooks', summary: 'add a hook to one or more events', load: () => import('./commands/add.ts') },
  remove: { group: 'Change hooks', summary: 'remove a hook from one scope', load: () => import('./commands/remove.ts') },
  enable: { group: 'Change hooks', summary: 'switch a hook on again', load: () => import('./commands/enable.ts') },
  disable: { group: 'Change hooks', summary: 'switch a hook off, and keep its definition', load: () => import('./commands/disable.ts') },
  move: { group: 'Change hooks', summary: 'run a hook before or after another', load: () => import('./commands/move.ts') },
  edit: { group: 'Change hooks', summary: 'reorder, drop, disable and add hooks in an editor', load: () => import('./commands/edit.ts') },
  builtins: { group: 'Change hooks', summary: 'list the checks that are built in', load: () => import('./commands/builtins.ts') },
  check: { group: 'Run and inspect', summary: 'run the hooks on chosen files and change nothing, as in CI', load: () => import('./commands/check.ts') },
  fix: { group: 'Run and inspect', summary: 'let the fix hooks change chosen files', load: () => import('./commands/fix.ts') },
  run: { group: 'Run and inspect', summary: 'run the hooks of an event', load: () => import('./commands/run.ts') },
  list: { group: 'Run and inspect', summary: 'list hooks in the order in which they run', load: () => import('./commands/list.ts') },
  status: { group: 'Run and inspect', summary: 'show what runs here, and whether hookline is installed', load: () => import('./commands/status.ts') },
  doctor: { group: 'Run and inspect', summary: 'find out why a hook does not run, and repair the install', load: () => import('./commands/doctor.ts') },
  use: { group: 'Team hooks and recovery', summary: 'use a shared set of hooks from another repository', load: () => import('./commands/use.ts') },
  update: { group: 'Team hooks and recovery', summary: 'take the newest commit of the shared sets', load: () => import('./commands/update.ts') },
  trust: { group: 'Team hooks and recovery', summary: 'show the hooks that wait for approval, and approve them', load: () => import('./commands/trust.ts') },
  untrust: { group: 'Team hooks and recovery', summary: 'withdraw every approval in this repository', load: () => import('./commands/untrust.ts') },
  restore: { group: 'Team hooks and recovery', summary: 'bring back unstaged work after a run was killed', load: () => import('./commands/restore.ts') },
  init: { group: 'Set up', summary: 'set up hooks for the tools that the project uses', load: () => import('./commands/init.ts') },
  install: { group: 'Set up', summary: 'make Git run the hooks in its config', load: () => import('./commands/install.ts') },
  uninstall: { group: 'Set up', summary: 'remove the trampolines, and put everything back as it was', load: () => import('./commands/uninstall.ts') },
  migrate: { group: 'Set up', summary: 'turn husky, lefthook and other set-ups into config', load: () => import('./commands/migrate.ts') },
  completion: { group: 'Set up', summary: 'print a completion script for bash, zsh or fish', load: () => import('./commands/completion.ts') },
};

/** Every command. Dispatch, help, completions, the man page and docs/commands.md all read this. */
export const COMMANDS: ReadonlyMap<string, CommandEntry> = new Map(Object.entries(TABLE));
