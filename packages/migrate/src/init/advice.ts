import { packageManagerOf, pendingIn, type Setup } from '@hookline/core/internal';
import type { Diagnostic } from '@hookline/model';
import { installSteps } from '../install-steps.ts';
import type { InitPlan } from './plan.ts';
import type { Survey } from './survey.ts';

/** One warning for each thing to install, with the hooks that fail without it. */
export function missingPrograms({ hooks }: InitPlan): Diagnostic[] {
  const remedies = new Set(hooks.flatMap(({ uses }) => uses.flatMap(({ missing }) => missing ?? [])));
  return [...remedies].map((hint) => {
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
function cloneSteps(survey: Survey): string[] {
  const manager = packageManagerOf(survey.top);
  if (!manager) return ['have each teammate run `hookline install` and `hookline trust`'];
  return [...installSteps(survey.top), `have each teammate run \`${manager.startCommand} trust\``];
}

/** What is left for the user to do once these hooks are added. */
export const nextSteps = (survey: Survey, { hooks }: InitPlan): string[] =>
  hooks.length === 0
    ? []
    : ['see what the hooks find today: hookline check --all', 'commit .hookline.gitconfig', ...cloneSteps(survey)];

/** `init` approves only what it wrote, so hooks that came with the project may go on waiting. */
export const waitingHooks = (setup: Setup): Diagnostic[] =>
  pendingIn(setup).length === 0
    ? []
    : [{ message: 'hooks that were there before wait for approval', hint: 'run `hookline trust`' }];
