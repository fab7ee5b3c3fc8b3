import { existsSync, lstatSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stateFolder } from '@hookline/config/internal';
import { contextOf, loadSetup } from '@hookline/core/internal';
import { type GitContext, git } from '@hookline/git';
import { isTrampoline } from '@hookline/legacy';
import { isOwnHooksPath, neighbourLinkTarget } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { applyUnderLock, type InstallSteps, type Outcome, removeTempFiles } from '../disk/apply.ts';
import { type Change, ensureFile, ensureFolder, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import {
  applySetting,
  configRecord,
  globalConfigFile,
  outsideRepositories,
  removeSetting,
  requireGlobalConfig,
  type UserSetting,
  userValues,
} from '../git-config/global-setting.ts';
import { type EntryChoice, filesOfCopy, newCopy, ownBuild } from '../home/entry-copy.ts';
import { ownSource } from '../home/entry-source.ts';
import { formatRecord, type InstallRecord, readRecord } from '../home/record.ts';
import { currentNode, runtimeText, uninstallText } from '../home/runtime-file.ts';
import { trampolineText } from '../hooks-directory/trampoline.ts';
import { inPlaceLayout, namesIn } from '../layout.ts';
import { neededEvents } from '../needed-events.ts';
import { requireSupportedPlatform } from './platform.ts';
import type { InstallOptions } from './repository.ts';

/** What a template holds at each path: a file, a link, or for a folder neither. */
type TemplateFiles = Map<string, { readonly data?: string | Buffer; readonly mode?: number; readonly target?: string }>;

const settingOf = (env: GitContext['env']): UserSetting => ({
  section: 'init',
  key: 'templateDir',
  value: join(stateFolder(env), 'template'),
  includeFile: join(stateFolder(env), 'template.gitconfig'),
});

function readTree(root: string, folder = '', tree: TemplateFiles = new Map()): TemplateFiles {
  for (const path of namesIn(join(root, folder)).map((name) => join(folder, name))) {
    // Trampolines cannot go behind a link, so a linked hooks directory is copied as a folder.
    const stats = (path === 'hooks' && existsSync(join(root, path)) ? statSync : lstatSync)(join(root, path));
    // Git copies no name that starts with a dot.
    if (/(^|\/)\./.test(path)) continue;
    if (stats.isSymbolicLink()) tree.set(path, { target: readlinkSync(join(root, path)) });
    else if (stats.isFile()) tree.set(path, { data: readFileSync(join(root, path)), mode: stats.mode & 0o777 });
    else if (stats.isDirectory()) readTree(root, path, tree.set(path, {}));
  }
  return tree;
}

/** The user's template as an install would leave it. */
function withTrampolines(source: string | undefined, record: InstallRecord, copy: EntryChoice): TemplateFiles {
  const layout = inPlaceLayout('.');
  const tree: TemplateFiles = source === undefined ? new Map() : readTree(source);
  const hooks =
    source === undefined
      ? []
      : namesIn(join(source, 'hooks')).filter(
          (name) => tree.has(join('hooks', name)) && !isTrampoline(join(source, 'hooks', name)),
        );
  tree.set(layout.folder, {}).set(layout.home, {});
  if (hooks.some((name) => record.events.includes(name))) {
    tree.set(layout.aside, {});
    for (const name of hooks.filter((one) => !one.endsWith('.sample'))) {
      const script = record.events.includes(name) && tree.get(join(layout.folder, name));
      tree.set(join(layout.aside, name), script || { target: neighbourLinkTarget(layout.folder, name) });
    }
  }
  for (const event of record.events)
    tree.set(join(layout.folder, event), { data: trampolineText(layout, event), mode: 0o755 });
  for (const folder of ['../../..', '../..', '..']) tree.set(join(layout.home, copy.entry, folder), {});
  for (const [name, data] of filesOfCopy(copy)) tree.set(join(layout.home, name), { data, mode: 0o644 });
  tree.set(join(layout.home, 'uninstall.sh'), { data: uninstallText(record), mode: 0o644 });
  tree.set(join(layout.home, 'install.ini'), { data: formatRecord(record), mode: 0o644 });
  return tree.set(join(layout.home, 'runtime.sh'), { data: runtimeText(record), mode: 0o644 });
}

function mirror(root: string, tree: TemplateFiles): Change[] {
  const present = readTree(root);
  const isFolder = (path: string, from: TemplateFiles): boolean =>
    from.get(path)?.data === undefined && from.get(path)?.target === undefined;
  const stale = [...present.keys()].filter(
    (path) => !tree.has(path) || isFolder(path, tree) !== isFolder(path, present),
  );
  const writes = [...tree].flatMap(([name, { data, mode = 0o644, target }]): Change[] => {
    const path = join(root, name);
    if (target !== undefined) return present.get(name)?.target === target ? [] : [{ action: 'link', path, target }];
    if (data !== undefined) return ensureFile(path, data, mode);
    return lstatIfPresent(path)?.isDirectory() ? [] : [{ action: 'mkdir', path }];
  });
  return [...ensureFolder(root), ...stale.flatMap((name) => ensureGone(join(root, name))), ...writes];
}

async function usersTemplate(context: GitContext, value: string | null | undefined): Promise<string | undefined> {
  if (value === '' || value === null) return undefined;
  const ask = async (...args: string[]): Promise<string> => (await git(context, args)).stdout.slice(0, -1);
  if (value === undefined) return join(dirname(await ask('--man-path')), 'git-core/templates');
  return resolve(context.cwd, await ask('-c', `hookline.path=${value}`, 'config', '--type=path', 'hookline.path'));
}

function templateWarnings({ env }: GitContext, hooksPath: string | undefined): Diagnostic[] {
  const variable = { message: 'GIT_TEMPLATE_DIR is set, and outranks init.templateDir', hint: 'unset it' };
  const key = {
    message: `core.hooksPath in ${hooksPath} bypasses the trampolines of new repositories`,
    hint: 'use `hookline install --global`',
  };
  return [...(env.GIT_TEMPLATE_DIR ? [variable] : []), ...(hooksPath === undefined ? [] : [key])];
}

/** Gives new clones trampolines, through a copy of the user's template. The template itself is not changed. */
export async function installTemplate(options: Omit<InstallOptions, 'lean'> = {}): Promise<Outcome> {
  requireSupportedPlatform();
  const context = outsideRepositories(contextOf(options));
  const file = requireGlobalConfig(context.env);
  const setting = settingOf(context.env);
  const [setup, values] = await Promise.all([loadSetup(context), userValues(context, setting)]);
  const own = values.findLast(({ value }) => value !== setting.value)?.value;
  const source = await usersTemplate(context, own);
  const path = `${setting.value}.ini`;
  const hooksPath = setup.sources.entries.findLast(({ key }) => key === 'core.hookspath');
  const plan = (): InstallSteps => {
    const events = neededEvents(setup, false, false);
    const copy = newCopy(ownBuild(), ownSource(undefined));
    const programs = { ...currentNode(context.env), entry: copy.entry, source: copy.source };
    const record: InstallRecord = { mode: 'in-place', lean: false, events, configs: [], created: false, ...programs };
    const ours = formatRecord({ ...record, ...configRecord(file, readRecord(path)) });
    const copied = own ? [`It is a copy of ${source}: run this command again after you change that`] : [];
    return {
      folder: join(setting.value, 'hooks'),
      events,
      notes: [
        'New clones get them from this template; `hookline install --scan <dir>` covers the ones that you have',
        ...copied,
      ],
      warnings: templateWarnings(
        context,
        hooksPath && !isOwnHooksPath(hooksPath.value ?? '') ? hooksPath.origin : undefined,
      ),
      steps: [
        removeTempFiles(dirname(path)),
        () => [...ensureFolder(dirname(path)), ...ensureFile(path, ours, 0o644)],
        () => mirror(setting.value, withTrampolines(source, record, copy)),
        () => applySetting(file, setting, values),
      ],
    };
  };
  return applyUnderLock(`${setting.value}.lock`, plan, options.dryRun);
}

/** Undoes {@link installTemplate}. Repositories that were made meanwhile keep their trampolines. */
export async function uninstallTemplate(options: Omit<InstallOptions, 'lean'> = {}): Promise<Outcome> {
  const { env } = contextOf(options);
  const setting = settingOf(env);
  const path = `${setting.value}.ini`;
  const plan = (): InstallSteps => ({
    folder: join(setting.value, 'hooks'),
    events: [],
    steps: [
      ...removeSetting(globalConfigFile(env), setting, readRecord(path)),
      removeTempFiles(dirname(path)),
      () => [setting.value, path].flatMap(ensureGone),
    ],
  });
  return applyUnderLock(`${setting.value}.lock`, plan, options.dryRun);
}
