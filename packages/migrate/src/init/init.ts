import { changeScope, openScope, type ScopeConfig, saveScope } from '@hookline/config';
import { addedText } from '@hookline/config/internal';
import { HooklineError, type Place, requireRepository } from '@hookline/core';
import { readSetup, type Setup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { findHooksDirectories } from '@hookline/legacy';
import type { Diagnostic } from '@hookline/model';
import { install, type Outcome, syncTrampolines } from '@hookline/trampolines';
import { approveSections } from '../approve.ts';
import { configuredHooks } from '../plan.ts';
import { isInstalledGlobally, isLean } from '../present-install.ts';
import { readDocument } from '../setups/documents.ts';
import { attempt, NoEquivalent } from '../setups/found-hook.ts';
import { hasFile, openProject } from '../setups/project.ts';
import { approvalWarnings, missingPrograms, nextSteps, unpinnedPrograms, unreadableFiles } from './advice.ts';
import { refuseOtherManagers } from './other-managers.ts';
import { type InitPlan, planInit, type ToolHook } from './plan.ts';
import { type ProjectScan, scanProject } from './scan.ts';
import type { OmittedTool } from './tool.ts';

/** Options of {@link init}. */
export interface InitOptions extends Place {
  /** Work out the changes and make none. */
  readonly dryRun?: boolean | undefined;
}

/** What {@link init} did, or in a dry run would do. */
export interface InitResult {
  /** The hooks that the team file gains. */
  readonly hooks: readonly ToolHook[];
  /** The team file, and the lines that it gains. */
  readonly file: { readonly path: string; readonly text: string };
  readonly omitted: readonly OmittedTool[];
  /** Undefined if a global install covers the repository. */
  readonly installed: Outcome | undefined;
  /** The new hooks that were approved for this user. */
  readonly approved: readonly string[];
  /** What is left for the user to do. */
  readonly steps: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

async function readProject(repository: Repository, setup: Setup): Promise<ProjectScan> {
  const directories = setup.directories ?? (await findHooksDirectories(repository, setup.sources.entries));
  const project = await openProject({ repository, directories, pathAfterInstall: (path) => path });
  const manifest = hasFile(project, 'package.json') && attempt(() => readDocument(project, 'package.json'));
  // Hooks chosen without package.json would be wrong, and a second `init` changes no hook.
  if (manifest instanceof NoEquivalent) {
    throw new HooklineError(
      'bad-argument',
      `package.json: ${manifest.message}`,
      'correct it, and run `hookline init` again',
    );
  }
  return scanProject(project);
}

async function teamFileWith(repository: Repository, { hooks }: InitPlan): Promise<ScopeConfig> {
  const additions = hooks.flatMap(({ section }) => section).map((pair) => ({ kind: 'add', ...pair }) as const);
  return changeScope(await openScope(repository, 'team'), additions);
}

/**
 * Adds a team hook for each tool that the project uses and that has none yet, installs the trampolines, and approves
 * the new hooks for this user. It runs no code of the project, and throws where another hook manager is set up.
 */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const { cwd, env, dryRun = false } = options;
  const repository = await requireRepository(options);
  if (repository.workTree === undefined) {
    const hint = 'run it in a checkout of the project; here, use `hookline install` and `hookline add`';
    throw new HooklineError('bad-argument', 'init needs a work tree', hint);
  }
  const setup = await readSetup(repository);
  // If the team file is unreadable, its hooks would be added a second time.
  const [unread] = setup.sources.warnings ?? [];
  if (unread) throw new HooklineError('bad-argument', `nothing was set up: ${unread.message}`, unread.hint);
  const scan = await readProject(repository, setup);
  await refuseOtherManagers({ cwd, env });
  const plan = planInit(setup, scan, configuredHooks(setup));
  const teamFile = await teamFileWith(repository, plan);
  // Install before saving: trampolines alone change nothing, so a failure here is harmless.
  const installed = isInstalledGlobally(setup)
    ? undefined
    : await install({ cwd, env, lean: isLean(repository), dryRun });
  const result: InitResult = {
    hooks: plan.hooks.map(({ name, event, command }) => ({ name, event, command })),
    file: { path: teamFile.path, text: addedText(teamFile) },
    omitted: plan.omitted,
    installed,
    approved: [],
    steps: nextSteps(scan, plan),
    warnings: [
      ...(installed?.warnings ?? []),
      ...unreadableFiles(scan),
      ...missingPrograms(plan),
      ...unpinnedPrograms(plan),
      ...approvalWarnings(setup),
    ],
  };
  if (dryRun || plan.hooks.length === 0) return result;
  await saveScope(repository, teamFile);
  const approval = await approveSections(repository, new Map(plan.hooks.map(({ name, section }) => [name, section])));
  const synced = await syncTrampolines({ cwd, env });
  const warnings = [...result.warnings, ...approval.warnings, ...(synced?.warnings ?? [])];
  return { ...result, approved: approval.approved, warnings };
}
