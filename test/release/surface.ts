// Reads what a build offers its users, as one line for each export, command, flag, config key and event.
import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { API } from 'typescript/sync';
import type { Folder } from '../../packages/testing/sandbox.ts';
import { manifestOf } from './released-build.ts';

/** A path that users import, such as `@hookline/installer/migrate`, and the files behind it. */
interface Entry {
  readonly specifier: string;
  readonly code: string;
  readonly types: string;
}

/** The folder of each package of a build. */
export const packageFolders = (build: string): string[] =>
  ['packages', 'apps']
    .flatMap((top) => readdirSync(join(build, top)).map((name) => join(build, top, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')));

function publicEntries(folder: string): Entry[] {
  const { name, exports = {}, private: isPrivate } = manifestOf(folder);
  if (isPrivate) return [];
  return Object.entries<{ types: string; default: string }>(exports)
    .filter(([subpath]) => !subpath.includes('/internal'))
    .map(([subpath, files]) => ({
      specifier: posix.join(name, subpath),
      code: join(folder, files.default),
      types: join(folder, files.types),
    }));
}

/** The names that TypeScript can import: the types, and the declarations of the values. */
function declarations(entries: Entry[]): string[] {
  const api = new API({});
  try {
    const program = api.createProgram(
      entries.map(({ types }) => types),
      { types: [] },
    );
    const { checker } = program.getProject();
    return entries.flatMap(({ specifier, types }) => {
      const module = checker.getSymbolOfSourceFile(types);
      const names = module ? checker.getExportsOfModule(module) : [];
      return names.map(({ name }) => `declaration ${name} of ${specifier}`);
    });
  } finally {
    api.close();
  }
}

const PRINT_VALUES = `
const MEMBERS = { HOOKCMD_KEYS: 'key hookcmd.<name>.', HOOK_SETTINGS: 'key hook.', EVENTS: 'event ' };
for (const [specifier, url] of JSON.parse(process.argv[1])) {
  for (const [name, value] of Object.entries(await import(url))) {
    console.log('value', name, 'of', specifier);
    if (Object.hasOwn(MEMBERS, name)) for (const member of value.keys()) console.log(MEMBERS[name] + member);
  }
}`;

/** The names that Node can import, and the rows of the key and event tables among them. */
async function values(user: Folder, entries: Entry[]): Promise<string[]> {
  const urls = JSON.stringify(entries.map(({ specifier, code }) => [specifier, pathToFileURL(code)]));
  const { stdout } = await user.run(process.execPath, ['--input-type=module', '-e', PRINT_VALUES, urls], {
    reject: true,
  });
  return stdout.split('\n');
}

/** The flags in the rows of a help text, with both forms of `-j, --jobs` and of `--[no-]fix`. */
function flagsIn(help: string): string[] {
  return [...help.matchAll(/^ {2}(?:(-\w), )?(-[\w[\]-]+)( <)?/gm)].flatMap(([, short, long = '', takesValue]) => {
    const forms = new Set([short ?? [], long.replace('[no-]', ''), long.replace('[no-]', 'no-')].flat());
    return [...forms].map((form) => (takesValue ? `${form} <value>` : form));
  });
}

/** The programs, commands and flags, as the help of the built programs lists them. */
async function commandLines(user: Folder, build: string): Promise<string[]> {
  const { bin } = manifestOf(build);
  const help = async (program: string, ...args: string[]): Promise<string> =>
    (await user.run(process.execPath, [join(build, bin[program]), ...args, '--help'], { reject: true })).stdout;
  const lines = Object.keys(bin).map((program) => `program ${program}`);
  for (const flag of flagsIn(await help('hookline-install'))) lines.push(`flag hookline-install ${flag}`);
  for (const [, command = ''] of (await help('hookline')).matchAll(/^ {2}([a-z-]+) {2,}\S/gm)) {
    lines.push(`command hookline ${command}`);
    for (const flag of flagsIn(await help('hookline', command))) lines.push(`flag hookline ${command} ${flag}`);
  }
  return lines;
}

/** All that the built source in `build` offers. Its programs run in the folder `user`. */
export async function surfaceOf(user: Folder, build: string): Promise<string[]> {
  const entries = packageFolders(build).flatMap(publicEntries);
  const found = await Promise.all([values(user, entries), commandLines(user, build)]);
  return [...new Set([...declarations(entries), ...found.flat()])];
}
