import { escapeGlob, type Pattern } from '@hookline/model/internal';
import { parseArgsStringToArgv } from 'string-argv';
import { asTexts } from '../documents.ts';
import { attempt, combine, type FoundHook, inSequence, leave, NoEquivalent, type Reading } from '../found-hook.ts';
import { toPathspecs, within } from '../globs/pathspec.ts';
import { fromPicomatch } from '../globs/picomatch.ts';
import type { Project } from '../project.ts';
import { nameFor } from '../shell.ts';
import { type Call, configOf, hidesAll } from './call.ts';
import { findConfigs, folderOf, readGlobs } from './configs.ts';

const tool = 'lint-staged';

/** One config, and the files that are its to match. */
interface Territory {
  readonly file: string;
  /** Where its commands run and its globs count from. */
  readonly dir: string;
  readonly folder: string;
  /** Folders below that have a config of their own. */
  readonly ceded: readonly string[];
}

function territories(project: Project, call: Call): Territory[] {
  const named = configOf(call);
  if (named !== undefined) return [{ file: named, dir: '', folder: '', ceded: [] }];
  const files = findConfigs(project);
  if (files.length === 0) throw new NoEquivalent('migrate found no config for it');
  const folders = files.map(folderOf);
  return files.flatMap((file, at) => {
    const folder = folderOf(file);
    const ceded = [...new Set(folders)].filter(
      (other) => other !== folder && (folder === '' || other.startsWith(`${folder}/`)),
    );
    // A lone config runs where lint-staged was started.
    return folders.indexOf(folder) < at ? [] : [{ file, dir: files.length > 1 ? folder : '', folder, ceded }];
  });
}

function hooksOfGlob(
  project: Project,
  caller: FoundHook,
  territory: Territory,
  glob: string,
  commands: unknown,
): FoundHook[] {
  const { file, dir, folder, ceded } = territory;
  const { selected, excluded } = fromPicomatch(glob, dir);
  const inside = dir === folder ? selected : selected.flatMap((pattern) => within(folder, pattern));
  const reaches = (other: string): boolean => inside.some((pattern) => within(other, pattern).length > 0);
  const others = ceded.filter(reaches).map((other): Pattern => ({ text: `${escapeGlob(other)}/*`, bySegment: false }));
  const files = toPathspecs(inside, [...excluded, ...others], dir);
  // lint-staged splits a command into words itself and starts no shell, so `*` and `&&` are plain text.
  const texts = asTexts(commands, 'a command').map((text) => parseArgsStringToArgv(text));
  const hooks = texts
    .filter((words) => words.length > 0 && words.join(' ') !== 'git add')
    .map(
      (words) =>
        ({
          ...caller,
          tool,
          file,
          name: [nameFor(words.join(' ')), ...dir.split('/').slice(-1)].filter(Boolean).join('-'),
          command: words
            .map((word, at) => (at > 0 && /^[\w./=:,@-]+$/.test(word) ? word : project.quote(word)))
            .join(' '),
          extras: { ...caller.extras, parallel: undefined, dir: dir || undefined, files, fix: true },
          committed: caller.committed && project.tracked.has(file),
          usesNodeBin: true,
        }) satisfies FoundHook,
    );
  return inSequence(hooks);
}

function readConfig(project: Project, caller: FoundHook, call: Call, territory: Territory, isAlone: boolean): Reading {
  const { file } = territory;
  const globs = attempt(() => Object.entries(readGlobs(project, file)));
  if (globs instanceof NoEquivalent) return leave({ tool, file }, 'the config', globs.message);
  const starter: FoundHook = { ...caller, extras: { ...caller.extras, view: hidesAll(call) ? 'tree' : undefined } };
  const rest: Record<string, unknown> = {};
  const reading = combine(
    ...globs.map(([glob, commands]) => {
      const hooks = attempt(() => hooksOfGlob(project, starter, territory, glob, commands));
      if (!(hooks instanceof NoEquivalent)) return { hooks };
      rest[glob] = commands;
      return leave({ tool, file }, glob, hooks.message);
    }),
  );
  if (reading.leftovers.length === 0) return reading;
  if (!isAlone || reading.hooks.length === 0) return { ...reading, hooks: [] };
  const flags = call.flags
    .filter((flag) => /^(-r|--relative|--hide-unstaged)$/.test(flag))
    .map((flag) => ` ${flag === '-r' ? '--relative' : flag}`);
  const command = `printf %s ${project.quote(JSON.stringify(rest))} | lint-staged --config -${flags.join('')}`;
  return combine(reading, { hooks: [{ ...caller, tool, file, name: tool, command, usesNodeBin: true }] });
}

/** The hooks that do the work of one that calls lint-staged. The caller stays where they cannot do it all. */
export function expandCall(project: Project, caller: FoundHook, call: Call): Reading {
  const all = attempt(() => territories(project, call));
  if (all instanceof NoEquivalent)
    return combine({ hooks: [caller] }, leave({ tool, file: caller.file }, tool, all.message));
  const isAlone = all.length === 1 && all[0]?.folder === '';
  const readings = all.map((territory) => readConfig(project, caller, call, territory, isAlone));
  const whole = combine(...readings);
  // lint-staged cannot be told to pass over some of its configs.
  const stays = whole.hooks.length === 0 || (!isAlone && whole.leftovers.length > 0);
  return stays ? { ...whole, hooks: [caller] } : whole;
}
