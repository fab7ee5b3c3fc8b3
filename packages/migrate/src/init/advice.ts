import { packageManagerOf, pendingIn, type Setup } from '@hookline/core/internal';
import type { Diagnostic } from '@hookline/model';
import { installSteps } from '../install-steps.ts';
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

/** What it takes for a new clone to get the hooks. */
function cloneSteps(scan: ProjectScan): string[] {
  const manager = packageManagerOf(scan.top);
  if (!manager) return ['have each teammate run `hookline install` and `hookline trust`'];
  return [...installSteps(scan.top), `have each teammate run \`${manager.startCommand} trust\``];
}

/** What is left for the user to do once these hooks are added. */
export const nextSteps = (scan: ProjectScan, { hooks }: InitPlan): string[] =>
  hooks.length === 0
    ? []
    : ['see what the hooks find today: hookline check --all', 'commit .hookline.gitconfig', ...cloneSteps(scan)];

/** `init` approves only the hooks that it wrote, so older team hooks may still need approval. */
export const approvalWarnings = (setup: Setup): Diagnostic[] =>
  pendingIn(setup).length === 0
    ? []
    : [{ message: 'hooks that were there before wait for approval', hint: 'run `hookline trust`' }];
