import { dirname } from 'node:path';
import { hooksOff } from '@hookline/trampolines/internal';
import type { Finding, FindingCode } from './finding.ts';
import type { SetupFacts } from './inspect.ts';
import type { Installation } from './installation.ts';

/** The command that repeats an install. */
export const installCommand = ({ layout, lean }: Installation): string =>
  `\`hookline install${layout.mode === 'global' ? ' --global' : lean ? ' --lean' : ''}\``;

/** A finding that a reinstall fixes. It is `fixable` unless the installer would refuse. */
export function fixByInstall(
  { setup }: SetupFacts,
  installation: Installation,
  code: FindingCode,
  message: string,
): Finding {
  const { layout, recordError } = installation;
  const isOwn = layout.mode === 'global' || dirname(layout.home) === setup.repository?.commonDir;
  const isOff = setup.directories !== undefined && hooksOff(setup.directories.original) !== undefined;
  const where = isOwn ? '' : ` in ${dirname(layout.home)}`;
  const keeps =
    code === 'trampoline-overwritten' ? ', which keeps the newcomer and runs it after the configured hooks' : '';
  return {
    code,
    message,
    fix: `run ${installCommand(installation)}${where}${keeps}`,
    fixable: isOwn && !isOff && !recordError,
  };
}
