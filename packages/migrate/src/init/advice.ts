import { pendingIn, type Setup } from '@hookline/core/internal';
import type { Diagnostic } from '@hookline/model';
import { installSteps, teammateStep, versionAdvice } from '../install-steps.ts';
import { NoEquivalent } from '../setups/found-hook.ts';
import type { InitPlan } from './plan.ts';
import type { ProjectScan } from './scan.ts';

/** One warning for each missing program, naming the hooks that need it. */
export function missingPrograms({ hooks }: InitPlan): Diagnostic[] {
  const hints = new Set(hooks.flatMap(({ uses }) => uses.flatMap(({ missing }) => missing ?? [])));
  return [...hints].map((hint) => {
    const names = hooks
      .filter(({ uses }) => uses.some(({ missing }) => missing === hint))
      .map(({ name }) => `'${name}'`);
    return {
      message: `${names.join(', ')} will fail until what ${names.length > 1 ? 'they run' : 'it runs'} is installed`,
      hint,
    };
  });
}

/** A warning if hooks take from PATH what the project pins, since another version may refuse what CI accepts. */
export function unpinnedPrograms({ hooks }: InitPlan): Diagnostic[] {
  const pins = [...new Set(hooks.flatMap(({ uses }) => uses.flatMap(({ pinned }) => pinned ?? [])))];
  if (pins.length === 0) return [];
  const message = `the project pins ${pins.join(', ')}, and the hooks run whichever version is on PATH`;
  return [{ message, hint: 'install what is pinned, or a hook may refuse what CI accepts' }];
}

/** One warning for each config file that could not be parsed. */
export const unreadableFiles = ({ documents }: ProjectScan): Diagnostic[] =>
  [...documents].flatMap(([file, error]) => {
    if (!(error instanceof NoEquivalent) || file.includes('node_modules/')) return [];
    const message = `${file}: ${error.message.replace(', and migrate again', '')}`;
    return { message, hint: 'its tools may have no hook; correct it, and run `hookline init` again' };
  });

/** What is left for the user to do once these hooks are added. */
export function nextSteps({ top }: ProjectScan, { hooks }: InitPlan): string[] {
  if (hooks.length === 0) return [];
  return [
    'see what the hooks find today: `hookline check --all`',
    'commit .hookline.gitconfig',
    ...installSteps(top, 'init'),
    teammateStep(top),
    ...versionAdvice(hooks.flatMap(({ section }) => section)),
  ];
}

/** `init` approves only the hooks that it wrote, so older team hooks may still need approval. */
export const approvalWarnings = (setup: Setup): Diagnostic[] =>
  pendingIn(setup).length === 0
    ? []
    : [{ message: 'hooks that were there before wait for approval', hint: 'run `hookline trust`' }];
