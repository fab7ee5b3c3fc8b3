import { addApprovals, ConfigError, openScope, saveScope, type WritableScope } from '@hookline/config';
import { addedText, changedFiles } from '@hookline/config/internal';
import type { Definition, Diagnostic } from '@hookline/model';
import { parseGitBoolean } from '@hookline/model/internal';
import type { Place } from '../setup/place.ts';
import { loadSetup } from '../setup/setup.ts';
import { approvedByChange } from './approve.ts';
import { checkDraft, checkPathspecs, unmetGoals } from './check.ts';
import type { Draft } from './draft.ts';

/** Each lost race means that another writer has finished, so this is how many may work at once. */
const MAX_ATTEMPTS = 100;

/** Where a change is made. */
export interface ChangeOptions extends Place {
  /** `local` by default. */
  readonly scope?: WritableScope | undefined;
  /** Work out and check the change, and write nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What a change did, or in a dry run would do. */
export interface Outcome {
  /** `local` where Git takes `worktree` to mean that. */
  readonly scope: WritableScope;
  /** The files that were written: none if the work was already done. */
  readonly files: readonly string[];
  /** The new lines, under the headers of their sections. */
  readonly text: string;
  /** What else had to change, a sentence each. */
  readonly remarks: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Opens a scope for changes. */
export async function openDraft(options: ChangeOptions): Promise<Draft> {
  const setup = await loadSetup(options);
  const config = await openScope(setup.repository ?? setup.context, options.scope ?? 'local');
  return { setup, config, goals: [], remarks: [], warnings: [] };
}

function unreadScope({ config, setup }: Draft): Diagnostic[] {
  if (config.scope !== 'system' || !parseGitBoolean(setup.context.env.GIT_CONFIG_NOSYSTEM ?? '')) return [];
  return [{ message: `Git does not read ${config.path} here, because GIT_CONFIG_NOSYSTEM is set` }];
}

async function checkAndSave(original: Draft, draft: Draft, dryRun: boolean): Promise<Outcome> {
  const { config, setup, remarks } = draft;
  const problems = checkDraft(original, draft);
  await checkPathspecs(original, draft);
  const approved = approvedByChange(original, draft, setup.approvals);
  if (!dryRun) {
    // Approve first, so that a failure in between leaves no hook waiting.
    if (setup.repository) await addApprovals(setup.repository, approved);
    await saveScope(setup.context, config);
  }
  const isApproved = (one: Definition): boolean =>
    setup.approvals.has(one) || approved.some(({ name, scope }) => name === one.name && scope === one.scope);
  const warnings = [...draft.warnings, ...problems, ...unmetGoals(draft, isApproved), ...unreadScope(draft)];
  return { scope: config.scope, files: changedFiles(config), text: addedText(config), remarks, warnings };
}

/** Works out a change, checks it and saves it. If somebody else writes the file meanwhile, it starts again. */
export async function applyChange<T extends object>(
  options: ChangeOptions,
  work: (draft: Draft) => [Draft, T],
): Promise<Outcome & T> {
  for (let attempt = 1; ; attempt++) {
    const original = await openDraft(options);
    const [draft, result] = work(original);
    try {
      return { ...(await checkAndSave(original, draft, options.dryRun ?? false)), ...result };
    } catch (error) {
      if (!(error instanceof ConfigError) || error.code !== 'changed' || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
