// Reads how the scripts of a package check its types.
import { simpleCommands } from '@hookline/core/internal';
import { callsOf, expandScripts, runsInPackages, scriptsOf } from '../node-package.ts';
import type { ProjectScan } from '../scan.ts';
import { watches } from './test-script.ts';

const CHECK_NAME = /^(type-?check|check[-:]types|(types?|ts):check|(test|lint):types)$/;
const PLAIN_TSC = /^(vue-)?tsc\b[^$*`]*$/;
const CHECKER = /^((vue-tsc|tsc|tsgo)\b.* --noEmit\b|svelte-check|astro check|nux[it] typecheck)/;
const GENERATOR =
  /^((next|react-router) typegen|(svelte-kit|astro) sync|nux[it] prepare|wrangler types|prisma generate)\b/;
const RUNNER =
  /^(npm|pnpm|yarn|bun|run-[sp]|npm-run-all|turbo|nx|lerna|node --run)\b(?!.* (publish|install|version|pack|exec|dlx)\b)/;

/** The simple commands that a script runs, with those of its `pre` script and of the scripts that it calls. */
function commandsOf(scan: ProjectScan, folder: string, name: string): string[] {
  const scripts = scriptsOf(scan, folder);
  const text = expandScripts(scan, folder, `${scripts.get(`pre${name}`) ?? ''}\n${scripts.get(name)}`);
  return simpleCommands(text)
    .map((words) => words.map(({ text }) => text).join(' '))
    .map((command) => command.replace(/^(npx|(pnpm|yarn)( exec)?) (?=(vue-)?tsc\b)/, ''))
    .filter(Boolean);
}

/**
 * The script that a hook has to run to check types, because calling tsc is not enough: it generates types first, uses
 * another checker, or goes through a workspace. A script counts if it does nothing else, or if its name says so.
 */
export function findTypeCheckScript(scan: ProjectScan, folder: string): { name: string; text: string } | undefined {
  const candidates = [...scriptsOf(scan, folder)].filter(([name, text]) => {
    const commands = commandsOf(scan, folder, name);
    if (commands.some(watches)) return false;
    const others = commands.filter((command) => !RUNNER.test(command));
    if (!runsInPackages(text) && others.every((command) => PLAIN_TSC.test(command))) return false;
    const onlyChecks = others.every((command) => CHECKER.test(command) || GENERATOR.test(command));
    return CHECK_NAME.test(name) || (onlyChecks && others.some((command) => CHECKER.test(command)));
  });
  const [name, text] = candidates.find(([name]) => CHECK_NAME.test(name)) ?? candidates[0] ?? [];
  return name === undefined || text === undefined ? undefined : { name, text };
}

/** One call of tsc in a package script. */
export interface TscCall {
  /** The value of `--project`, if there is one. */
  readonly project: string | undefined;
  readonly builds: boolean;
  readonly noEmit: boolean;
  /** The other arguments. */
  readonly rest: readonly string[];
}

/** The calls of tsc in the scripts of a package, but for those that watch, change folder or need the shell. */
export function tscCalls(scan: ProjectScan, folder: string, program: string): TscCall[] {
  const isPlain = (script: string): boolean => !/\bcd |[$*`<>]/.test(script) && !watches(script);
  return callsOf(scan, folder, program, (_, script) => isPlain(script)).map((words) => {
    const at = words.findIndex((word) => /^(-p|--project)$/.test(word));
    const others = at < 0 ? words : words.toSpliced(at, 2);
    return {
      project: at < 0 ? undefined : words[at + 1],
      builds: words.some((word) => /^(-b|--build)$/.test(word)),
      noEmit: words.some((word) => /^--noEmit$/i.test(word)),
      rest: others
        .join(' ')
        .replace(/--(noEmit|incremental|pretty)( true| false)?|--tsBuildInfoFile \S+/gi, '')
        .split(' ')
        .filter(Boolean),
    };
  });
}
