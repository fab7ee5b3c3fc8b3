import { join } from 'node:path';
import { contextOf } from '@hookline/core/internal';
import { requireGit } from '@hookline/git';
import { COVERABLE } from '@hookline/runtime/internal';
import { carryOut, type Outcome, removeIfEmpty, sweep, type Work } from '../site/apply.ts';
import { clearAside, coverSteps, uncoverSteps } from '../site/cover.ts';
import { readRecord } from '../site/record.ts';
import { clearHome, currentPrograms, furnishHome, recordPath } from '../site/runtime.ts';
import { globalSite, type Site } from '../site/site.ts';
import { scriptsLeftIn } from './aftermath.ts';
import { hooksOff, type InstallOptions } from './repository.ts';
import {
  applySetting,
  configRecord,
  globalConfigFile,
  requireGlobalConfig,
  type UserSetting,
  userValues,
  withdrawSetting,
} from './user-config.ts';

const COSTS = [
  "Each repository's own scripts still run. This kind of install has costs:",
  '  - trampolines start on almost every Git command, since all events must be covered',
  '  - pre-commit, lefthook and prek refuse to install while core.hooksPath is set',
  '  - a repository with its own core.hooksPath needs its own `hookline install`',
  '`hookline install --template` with `hookline install --scan <dir>` has none of them.',
];

const settingOf = (site: Site): UserSetting => ({
  section: 'core',
  key: 'hooksPath',
  value: site.folder,
  includeFile: join(site.home, 'global.gitconfig'),
});

/** Points every repository of this user at one folder of trampolines, through `core.hooksPath` in the global config. */
export async function installGlobal(options: Omit<InstallOptions, 'lean'> = {}): Promise<Outcome> {
  const context = contextOf(options);
  await requireGit(context);
  const site = globalSite(context.env);
  const file = requireGlobalConfig(context.env);
  const values = await userValues(context, settingOf(site));
  const entry = values.findLast(({ value }) => value !== site.folder);
  const plan = (): Work => {
    const off = hooksOff({ path: entry?.value || '/dev/null', entry }, ' --global');
    if (off) return { folder: site.folder, events: [], steps: [], warnings: [off] };
    const config = configRecord(file, readRecord(recordPath(site)));
    const record = {
      mode: site.mode,
      lean: false,
      events: COVERABLE,
      ...config,
      ...currentPrograms(site, context.env),
    };
    return {
      folder: site.folder,
      events: COVERABLE,
      notes: COSTS,
      steps: [
        sweep(site.home, site.folder),
        () => furnishHome(site, record),
        ...coverSteps(site, COVERABLE, COVERABLE),
        () => applySetting(file, settingOf(site), values),
      ],
    };
  };
  return carryOut(join(site.home, 'install.lock'), plan, options.dryRun);
}

/** Undoes {@link installGlobal}. */
export async function uninstallGlobal(options: Omit<InstallOptions, 'lean'> = {}): Promise<Outcome> {
  const { env } = contextOf(options);
  const site = globalSite(env);
  const plan = (): Work => ({
    folder: site.folder,
    events: [],
    steps: [
      ...withdrawSetting(globalConfigFile(env), settingOf(site), readRecord(recordPath(site))),
      sweep(site.home, site.folder),
      ...uncoverSteps(site, COVERABLE),
      () => clearAside(site),
      removeIfEmpty(site.folder),
      () => clearHome(site),
    ],
  });
  const outcome = await carryOut(join(site.home, 'install.lock'), plan, options.dryRun);
  return options.dryRun ? outcome : { ...outcome, warnings: [...outcome.warnings, ...scriptsLeftIn(site.folder)] };
}
