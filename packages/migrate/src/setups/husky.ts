import { basename, dirname, join, relative, resolve } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { realPath } from '@hookline/legacy/internal';
import { asTable, asText, packageKey, packageTable, readDocument, type Table } from './documents.ts';
import { type Conversion, combine, dropOthers, type FoundHook, leave, NoEquivalent, orLeave } from './found-hook.ts';
import { hasFile, MIGRATED_EVENTS, type Project, readText } from './project.ts';
import { ignoringArguments, linesOf, stepsOf } from './shell.ts';
import { callsLfs, type HookOrigin, hooksOfSteps, hooksOfText, RUNS_LFS } from './steps.ts';

/** The line with which a script of husky 5 to 8 starts itself again under `sh -e`. */
const PREAMBLE = /^(\.|source) .*\/_\/husky\.sh"?$/;
const V4_FILES = ['', '.json', '.yaml', '.yml', '.js', '.cjs']
  .map((extension) => `.huskyrc${extension}`)
  .concat('husky.config.js', 'husky.config.cjs');

/** The folder of husky's scripts: where `core.hooksPath` leads, or else the usual one. */
function folderOf(project: Project): string {
  const { path } = project.directories.original;
  if (basename(path) === '_') return relative(project.top, dirname(path));
  return basename(path) === '.husky' || hasFile(project, join(path, '_/husky.sh'))
    ? relative(project.top, path)
    : '.husky';
}

function readScript(project: Project, file: string, event: string): Partial<Conversion> {
  const text = readText(project, file);
  const all = linesOf(text);
  const lines = all.filter((line) => !PREAMBLE.test(line));
  const hasPreamble = lines.length < all.length;
  // Git starts it by its own `#!` line, with nothing of husky in between.
  const isDirect = project.scripts
    .get(event)
    ?.some(({ path }) => realPath(path) === realPath(resolve(project.top, file)));
  if (isDirect && !hasPreamble) return {};
  if (callsLfs(text)) throw new NoEquivalent(RUNS_LFS);
  const committed = project.tracked.has(file);
  const origin: HookOrigin = { tool: 'husky', file, event, replaces: [file], committed, usesNodeBin: true };
  const steps = stepsOf(lines.filter((line) => line !== 'set -e'));
  if (steps) return { hooks: hooksOfSteps(origin, steps) };
  const path = quoteForShell(file);
  // The file that the preamble loads is gone once husky is.
  const command = hasPreamble ? `sh -ec "$(sed '/_.husky.sh/d' ${path})" ${path}` : `sh -e ${path}`;
  const hook: FoundHook = { ...origin, name: `husky-${event}`, command, extras: {} };
  return { hooks: [hook], advice: [`keep ${file}: it is more than a list of commands, so its hook runs the file`] };
}

function readV4(project: Project, file: string, config: unknown): Conversion {
  const entries = Object.entries({
    ...packageScripts(project),
    ...asTable(asTable(config, 'the config').hooks, '`hooks`'),
  });
  const source = { tool: 'husky', file } as const;
  const read = (event: string, value: unknown): Partial<Conversion> => {
    if (!MIGRATED_EVENTS.includes(event)) throw new NoEquivalent('it is not an event of Git');
    const text = asText(value, 'the command');
    if (callsLfs(text)) throw new NoEquivalent(RUNS_LFS);
    if (/\b(HUSKY_)?GIT_STDIN\b/.test(text)) throw new NoEquivalent('it reads HUSKY_GIT_STDIN');
    const origin = { ...source, event, replaces: ['husky'], committed: project.tracked.has(file), usesNodeBin: true };
    // Any program that the command starts may read the variable.
    const exported = (hook: FoundHook): FoundHook => ({
      ...hook,
      command: `export HUSKY_GIT_PARAMS="$*"; ${hook.extras.passArgs === false ? ignoringArguments(hook.command) : hook.command}`,
      extras: { ...hook.extras, passArgs: undefined },
    });
    const hooks = hooksOfText(origin, text);
    return { hooks: /^(pre|post)-commit$/.test(event) ? hooks : hooks.map(exported) };
  };
  return combine(
    dropOthers(file, asTable(config, 'the config'), /^hooks$/),
    ...entries.map(([event, value]) => orLeave(source, event, () => read(event, value))),
  );
}

/** husky 1 to 4 also run package scripts such as `precommit`. Later versions ignore them. */
function packageScripts(project: Project): Table | undefined {
  const version = packageTable(project, 'devDependencies').husky || packageTable(project, 'dependencies').husky;
  if (!/^\D*[1-4]\b/.test(String(version))) return undefined;
  const scripts = packageTable(project, 'scripts');
  const hooks = MIGRATED_EVENTS.map((event) => [event, scripts[event.replace('-', '')]]).filter(
    ([, command]) => command,
  );
  return hooks.length > 0 ? Object.fromEntries(hooks) : undefined;
}

function startupAdvice(project: Project): string[] {
  const { HOME = '', XDG_CONFIG_HOME = join(HOME, '.config') } = project.repository.env;
  return [join(XDG_CONFIG_HOME, 'husky/init.sh'), join(HOME, '.huskyrc')]
    .filter((file) => hasFile(project, file))
    .map((file) => `hookline does not load ${file}: set what it sets in the environment that starts Git`);
}

/** Reads the scripts of husky 5 and later, or else the config of husky 1 to 4. */
export function readHusky(project: Project): Conversion {
  const folder = folderOf(project);
  const scripts = MIGRATED_EVENTS.map((event) => ({ event, file: join(folder, event) }))
    .filter(({ file }) => hasFile(project, file))
    .map(({ event, file }) => orLeave({ tool: 'husky', file }, event, () => readScript(project, file, event)));
  const own = V4_FILES.find((name) => hasFile(project, name));
  const inPackage = packageKey(project, 'husky') ?? (!own && packageScripts(project) ? {} : undefined);
  const file = inPackage ? 'package.json' : own;
  const older = (file: string): Conversion =>
    scripts.length > 0
      ? leave({ tool: 'husky', file }, "husky 4's config", `a husky that runs ${folder} does not read it`)
      : orLeave({ tool: 'husky', file }, 'the config', () =>
          readV4(project, file, inPackage ?? readDocument(project, file)),
        );
  const result = combine(...scripts, file ? older(file) : {});
  return combine(result, { advice: result.hooks.length > 0 ? startupAdvice(project) : [] });
}
