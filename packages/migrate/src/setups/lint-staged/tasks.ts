import { quoteForShell } from '@hookline/core';
import { escapeGlob, type Pattern } from '@hookline/model/internal';
import { parseArgsStringToArgv } from 'string-argv';
import { asTexts } from '../documents.ts';
import {
  attempt,
  type Conversion,
  combine,
  type FoundHook,
  inSequence,
  leave,
  NoEquivalent,
  type StagedRunner,
} from '../found-hook.ts';
import { toPathspecs, within } from '../globs/pathspec.ts';
import { fromNanoStaged, fromPicomatch } from '../globs/picomatch.ts';
import type { Project } from '../project.ts';
import { joinWords, nameFor } from '../shell.ts';
import { configOf, hidesAll } from './call.ts';
import { findConfigs, folderOf, readGlobs } from './configs.ts';

/** A config and the part of the work tree that it covers. */
interface ConfigScope {
  readonly tool: StagedRunner;
  readonly file: string;
  /** Where its commands run and its globs count from. */
  readonly dir: string;
  readonly folder: string;
  /** Folders below that have a config of their own. */
  readonly nested: readonly string[];
}

function configScopes(project: Project, tool: StagedRunner, flags: string[]): ConfigScope[] {
  const named = configOf(flags);
  if (named !== undefined) return [{ tool, file: named, dir: '', folder: '', nested: [] }];
  const files = findConfigs(project, tool);
  if (files.length === 0) throw new NoEquivalent('migrate found no config for it');
  const folders = files.map(folderOf);
  return files.flatMap((file, at) => {
    const folder = folderOf(file);
    const nested = [...new Set(folders)].filter(
      (other) => other !== folder && (folder === '' || other.startsWith(`${folder}/`)),
    );
    // A lone config runs where lint-staged was started.
    return folders.indexOf(folder) < at ? [] : [{ tool, file, dir: files.length > 1 ? folder : '', folder, nested }];
  });
}

function hooksOfGlob(
  project: Project,
  caller: FoundHook,
  scope: ConfigScope,
  glob: string,
  commands: unknown,
): FoundHook[] {
  const { tool, file, dir, folder, nested } = scope;
  const { selected, excluded } = tool === 'nano-staged' ? fromNanoStaged(glob) : fromPicomatch(glob, dir);
  const inside = dir === folder ? selected : selected.flatMap((pattern) => within(folder, pattern));
  const reaches = (other: string): boolean => inside.some((pattern) => within(other, pattern).length > 0);
  const others = nested.filter(reaches).map((other): Pattern => ({ text: `${escapeGlob(other)}/*`, bySegment: false }));
  const files = toPathspecs(inside, [...excluded, ...others], dir);
  // lint-staged splits a command with string-argv and starts no shell, so `*` and `&&` are plain text.
  const texts = asTexts(commands, 'a command').map((text) => parseArgsStringToArgv(text));
  const hooks = texts
    .filter((words) => words.length > 0 && words.join(' ') !== 'git add')
    .map(
      (words): FoundHook => ({
        ...caller,
        tool,
        file,
        name: [nameFor(words.join(' ')), ...dir.split('/').slice(-1)].filter(Boolean).join('-'),
        command: joinWords(words),
        extras: { ...caller.extras, parallel: undefined, dir: dir || undefined, files, fix: true },
        committed: caller.committed && project.tracked.has(file),
        usesNodeBin: true,
      }),
    );
  return inSequence(hooks);
}

function readConfig(
  project: Project,
  caller: FoundHook,
  flags: string[],
  scope: ConfigScope,
  isAlone: boolean,
): Conversion {
  const { tool, file } = scope;
  const globs = attempt(() => Object.entries(readGlobs(project, tool, file)));
  if (globs instanceof NoEquivalent) return leave({ tool, file }, 'the config', globs.message);
  const starter: FoundHook = { ...caller, extras: { ...caller.extras, view: hidesAll(flags) ? 'tracked' : undefined } };
  const rest: Record<string, unknown> = {};
  const result = combine(
    ...globs.map(([glob, commands]) => {
      const hooks = attempt(() => hooksOfGlob(project, starter, scope, glob, commands));
      if (!(hooks instanceof NoEquivalent)) return { hooks };
      rest[glob] = commands;
      return leave({ tool, file }, glob, hooks.message);
    }),
  );
  if (result.leftovers.length === 0) return result;
  if (!isAlone || result.hooks.length === 0) return { ...result, hooks: [] };
  const kept = flags
    .filter((flag) => /^(-r|--relative|--hide-unstaged)$/.test(flag))
    .map((flag) => ` ${flag === '-r' ? '--relative' : flag}`);
  const command = `printf %s ${quoteForShell(JSON.stringify(rest))} | lint-staged --config -${kept.join('')}`;
  return combine(result, { hooks: [{ ...caller, tool, file, name: tool, command, usesNodeBin: true }] });
}

/** Replaces a hook that calls the tool with its tasks. The caller stays if they cannot be converted. */
export function expandCall(project: Project, tool: StagedRunner, caller: FoundHook, flags: string[]): Conversion {
  const all = attempt(() => configScopes(project, tool, flags));
  if (all instanceof NoEquivalent)
    return combine({ hooks: [caller] }, leave({ tool, file: caller.file }, tool, all.message));
  // Only lint-staged can be given the rest of a config on stdin.
  const isAlone = tool === 'lint-staged' && all.length === 1 && all[0]?.folder === '';
  const parts = all.map((scope) => readConfig(project, caller, flags, scope, isAlone));
  const whole = combine(...parts);
  // lint-staged cannot be told to pass over some of its configs.
  const stays = whole.hooks.length === 0 || (!isAlone && whole.leftovers.length > 0);
  return stays ? { ...whole, hooks: [caller] } : whole;
}
