import { INSTALL_FLAGS, type InstallFlag } from '@hookline/installer';
import { Flags } from '../frame/index.ts';
import type { FlagTable } from '../frame/options.ts';

const toFlag = ({ help: description, value }: InstallFlag): FlagTable[string] =>
  value ? Flags.string({ description, helpValue: `<${value}>`, multiple: true }) : Flags.boolean({ description });

/** The installer's flags for `install`, or for `uninstall`. */
export function installFlags(command: 'install' | 'uninstall'): FlagTable {
  const flags = INSTALL_FLAGS.filter(({ uninstall }) => uninstall || command === 'install');
  return Object.fromEntries(flags.map((flag) => [flag.name, toFlag(flag)]));
}
