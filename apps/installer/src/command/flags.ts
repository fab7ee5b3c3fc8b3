import { InstallError } from '@hookline/trampolines';

/** One flag of `install`. */
export interface InstallFlag {
  readonly name: string;
  readonly help: string;
  /** The name of its value, if it takes one. It may then be repeated. */
  readonly value?: string;
  /** `uninstall` has it too. */
  readonly uninstall: boolean;
}

/** The flags that `hookline install` and `hookline-install` share. */
// biome-ignore format: a table reads best with one row a line
export const INSTALL_FLAGS: readonly InstallFlag[] = [
  { name: 'scan', value: 'dir', uninstall: true, help: 'act on every repository below this folder' },
  { name: 'recurse-submodules', uninstall: true, help: 'act on the submodules too' },
  { name: 'global', uninstall: true, help: 'every repository of this user, through core.hooksPath' },
  { name: 'template', uninstall: true, help: 'every new clone, through init.templateDir' },
  { name: 'lean', uninstall: false, help: 'cover only the events that have hooks now' },
  { name: 'trust', uninstall: false, help: 'approve the team hooks without asking' },
  { name: 'if-repo', uninstall: true, help: 'do nothing outside a repository, or in one that you cannot change' },
  { name: 'dry-run', uninstall: true, help: 'print the changes and make none' },
];

/** A parsed command line. */
export interface InstallRequest {
  readonly uninstall: boolean;
  readonly repositories: readonly string[];
  /** By the names in {@link INSTALL_FLAGS}. */
  readonly flags: Readonly<Record<string, unknown>>;
}

/** The folders that `--scan` names. */
export const scanFolders = ({ flags }: InstallRequest): string[] =>
  [flags.scan].flat().filter((one) => typeof one === 'string');

/** Throws for flags that do not go together. */
export function checkRequest(request: InstallRequest): void {
  const { flags, repositories } = request;
  const refuse = (message: string, hint: string): never => {
    throw new InstallError('bad-request', message, hint);
  };
  if (flags.global && flags.template)
    refuse('--global and --template exclude each other', 'choose one; --template costs less');
  const stray = INSTALL_FLAGS.find(({ name, uninstall }) => flags[name] && request.uninstall && !uninstall);
  if (stray) refuse(`--${stray.name} has no meaning for an uninstall`, 'leave it out');
  const everywhere = flags.global ? '--global' : flags.template ? '--template' : undefined;
  if (!everywhere || repositories.length + scanFolders(request).length > 0) return;
  const local = ['lean', 'trust', 'recurse-submodules'].find((name) => flags[name]);
  if (local)
    refuse(`--${local} is for repositories, and ${everywhere} names none`, 'leave it out, or name a repository too');
}
