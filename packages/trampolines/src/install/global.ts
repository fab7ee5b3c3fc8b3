import { isAbsolute, join, resolve } from 'node:path';
import { contextOf } from '@hookline/core/internal';
import { findRepository, type GitContext, requireGit } from '@hookline/git';
import type { ConfigEntry } from '@hookline/model';
import { COVERABLE } from '@hookline/runtime/internal';
import { applyUnderLock, type InstallSteps, type Outcome, removeIfEmpty, removeTempFiles } from '../disk/apply.ts';
import {
  applySetting,
  configRecord,
  globalConfigFile,
  removeSetting,
  requireGlobalConfig,
  type UserSetting,
  userValues,
} from '../git-config/global-setting.ts';
import { entryToInstall } from '../home/entry-copy.ts';
import { readRecord } from '../home/record.ts';
import { clearHome, currentNode, recordPath, writeHome } from '../home/runtime-file.ts';
import { pruneSharedFiles } from '../home/shared-files.ts';
import { clearAside, coverSteps, uncoverSteps } from '../hooks-directory/cover-events.ts';
import { coverCustomEvents, uncoverCustomEvents } from '../hooks-directory/custom-events.ts';
import { globalLayout, type Layout } from '../layout.ts';
import { requireSupportedPlatform } from './platform.ts';
import { alsoRemoveCopies } from './remove-copies.ts';
import { hooksOff, type InstallOptions } from './repository.ts';
import { scriptsLeftIn } from './uninstall-warnings.ts';

const COSTS = [
  "Each repository's own scripts still run. This kind of install has costs:",
  '  - trampolines start on almost every Git command, since all events must be covered',
  '  - pre-commit, lefthook and prek refuse to install while core.hooksPath is set',
  '  - a repository with its own core.hooksPath needs its own `hookline install`',
  '`hookline install --template` with `hookline install --scan <dir>` has none of them.',
];

const settingOf = (layout: Layout): UserSetting => ({
  section: 'core',
  key: 'hooksPath',
  value: layout.folder,
  includeFile: join(layout.home, 'global.gitconfig'),
  inRepositoriesOnly: true,
});

/** The hooks directory to scan for custom events: the user's `core.hooksPath`, or that of the current repository. */
async function chainedFolders(context: GitContext, entry: ConfigEntry | undefined): Promise<string[]> {
  const own = entry?.value?.replace(/^~(?=\/)/, () => context.env.HOME ?? '');
  if (own && isAbsolute(own)) return [own];
  const repository = await findRepository(context).catch(() => undefined);
  return repository ? [own ? resolve(repository.cwd, own) : join(repository.commonDir, 'hooks')] : [];
}

/** Points every repository of this user at one folder of trampolines, through `core.hooksPath` in the global config. */
export async function installGlobal(options: Omit<InstallOptions, 'lean'> = {}): Promise<Outcome> {
  requireSupportedPlatform();
  const context = contextOf(options);
  await requireGit(context);
  const layout = globalLayout(context.env);
  const file = requireGlobalConfig(context.env);
  const values = await userValues(context, settingOf(layout));
  const entry = values.findLast(({ value }) => value !== layout.folder);
  const chained = await chainedFolders(context, entry);
  const plan = (): InstallSteps => {
    const off = hooksOff({ path: entry?.value || '/dev/null', entry }, ' --global');
    if (off) return { folder: layout.folder, events: [], steps: [], warnings: [off] };
    const previous = readRecord(recordPath(layout));
    const copy = entryToInstall(layout.home, previous);
    const config = configRecord(file, previous);
    const record = {
      mode: layout.mode,
      lean: false,
      events: COVERABLE,
      ...config,
      ...currentNode(context.env),
    };
    return {
      folder: layout.folder,
      events: COVERABLE,
      notes: COSTS,
      steps: [
        removeTempFiles(layout.home, layout.folder),
        () => writeHome(layout, record, copy),
        ...coverSteps(layout, COVERABLE, COVERABLE),
        () => chained.flatMap((folder) => coverCustomEvents(layout, folder)),
        () => applySetting(file, settingOf(layout), values),
      ],
    };
  };
  return applyUnderLock(join(layout.home, 'install.lock'), plan, options.dryRun);
}

/** Undoes {@link installGlobal}. */
export async function uninstallGlobal(options: Omit<InstallOptions, 'lean'> = {}): Promise<Outcome> {
  const { env } = contextOf(options);
  const layout = globalLayout(env);
  const plan = (): InstallSteps => ({
    folder: layout.folder,
    events: [],
    steps: [
      ...removeSetting(globalConfigFile(env), settingOf(layout), readRecord(recordPath(layout))),
      removeTempFiles(layout.home, layout.folder),
      ...uncoverSteps(layout, COVERABLE),
      () => uncoverCustomEvents(layout),
      () => clearAside(layout),
      removeIfEmpty(layout.folder),
      () => clearHome(layout),
    ],
  });
  const undone = await applyUnderLock(join(layout.home, 'install.lock'), plan, options.dryRun);
  if (!options.dryRun) pruneSharedFiles(env);
  const outcome = alsoRemoveCopies(undone, env, options.dryRun);
  return options.dryRun ? outcome : { ...outcome, warnings: [...outcome.warnings, ...scriptsLeftIn(layout.folder)] };
}
