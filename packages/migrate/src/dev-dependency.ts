// hookline is in no registry, so a project that depends on it keeps the tarball in its own repository.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeAtomically } from '@hookline/config/internal';
import { HooklineError, type Place, requireRepository } from '@hookline/core';
import { type PackageManager, packageManagerOf } from '@hookline/core/internal';
import { git, type Repository } from '@hookline/git';
import type { Diagnostic } from '@hookline/model';
import { createTar } from 'nanotar';
import { missingScript } from './install-steps.ts';
import { packageKey } from './setups/documents.ts';

/** Options of {@link addDevDependency}. */
export interface DevDependencyOptions extends Place {
  /** The folder that holds `hookline.cjs`, and the version of that build. */
  readonly bundle: string;
  readonly version: string;
  /** Check that it can be done, and change nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What {@link addDevDependency} did, or in a dry run would do. */
export interface DevDependency {
  /** From the top of the work tree. */
  readonly tarball: string;
  /** The package manager's command. */
  readonly command: string;
  /** The script of `package.json` that installs the hooks. */
  readonly script: string;
  readonly warnings: readonly Diagnostic[];
}

const FOLDER = '.hookline';
const BUNDLE = 'apps/cli/bundle';

/** A tarball laid out as `npm pack` does it. Its times are fixed, so that one build always gives the same archive. */
function pack({ bundle, version }: DevDependencyOptions): Buffer {
  const [main, installer] = [`${BUNDLE}/hookline.cjs`, `${BUNDLE}/hookline-install.cjs`];
  const bin = { hookline: main, 'git-hookline': main, 'hookline-install': installer };
  const manifest = { name: 'hookline', version, license: 'MIT', type: 'module', engines: { node: '>=20.19' }, bin };
  const files = readdirSync(bundle)
    .sort()
    .map((name) => ({
      name: `package/${BUNDLE}/${name}`,
      data: readFileSync(join(bundle, name)),
      attrs: { mode: statSync(join(bundle, name)).mode & 0o100 ? '755' : '644' },
    }));
  // It is at the top of `hookline`, or of `@hookline/cli`.
  const licence = ['../LICENSE', '../../../LICENSE'].map((path) => join(bundle, path)).find(existsSync);
  if (licence) files.push({ name: 'package/LICENSE', data: readFileSync(licence), attrs: { mode: '644' } });
  const first = { name: 'package/package.json', data: `${JSON.stringify(manifest, null, 2)}\n` };
  return gzipSync(createTar([first, ...files], { attrs: { mode: '644', mtime: Date.UTC(2000, 0) } }), { level: 9 });
}

/** Sets a script, and keeps the indentation, line ends and byte order mark of `package.json`. */
function writeScript(top: string, name: string, command: string): void {
  const path = realpathSync(join(top, 'package.json'));
  const [, start = '', text = '', end = ''] = /^(\s*)(.*\})(\s*)$/s.exec(readFileSync(path, 'utf8')) ?? [];
  const manifest = JSON.parse(text);
  manifest.scripts = { ...manifest.scripts, [name]: command };
  const json = JSON.stringify(manifest, null, /^[ \t]+/m.exec(text)?.[0] ?? 2);
  writeAtomically(path, start + (text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json) + end, {
    mode: statSync(path).mode & 0o777,
  });
}

/** Many projects ignore `*.tgz`, and a few treat every file as text. Either would keep the tarball from a teammate. */
async function keepCommittable(repository: Repository, top: string, tarball: string): Promise<Diagnostic[]> {
  const ask = async (...args: string[]): Promise<string> =>
    (await git({ ...repository, cwd: top }, [...args, '--', tarball], { accept: [1] })).stdout;
  const append = (name: string, line: string): void => writeFileSync(join(top, FOLDER, name), line, { flag: 'a' });
  if ((await ask('check-attr', 'text')).endsWith(': set\n')) append('.gitattributes', '*.tgz binary\n');
  if (!existsSync(join(top, FOLDER, '.gitignore')) && (await ask('check-ignore'))) append('.gitignore', '!*.tgz\n');
  if (!(await ask('check-ignore'))) return [];
  return [{ message: `Git ignores ${tarball}, which teammates need`, hint: `run \`git add --force ${tarball}\`` }];
}

function runManager({ env }: Repository, top: string, command: string): void {
  const [program = '', ...args] = command.split(' ');
  const { status, error } = spawnSync(program, args, { cwd: top, env, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  const hint = error ? `install ${program}, and try again` : 'correct what it complains of, and try again';
  throw new HooklineError(
    'bad-argument',
    `nothing was set up: \`${command}\` ${error ? 'cannot start' : 'failed'}`,
    hint,
  );
}

function publishWarnings(top: string, { script }: PackageManager): Diagnostic[] {
  if (script.name !== 'postinstall' || packageKey({ top }, 'private') === true) return [];
  const message = 'the "postinstall" script also runs for whoever installs this package';
  return [{ message, hint: 'if you publish the package, take that script out when you pack it' }];
}

/**
 * Packs a build of hookline into `.hookline/`, adds the tarball with the project's package manager, and writes the script
 * that installs the hooks in each clone. The manager prints to stderr. The tarballs of other versions are removed.
 */
export async function addDevDependency(options: DevDependencyOptions): Promise<DevDependency> {
  const repository = await requireRepository(options);
  const top = repository.workTree;
  const manager = top && packageManagerOf(top);
  if (!top || !manager) {
    const hint = 'leave the flag out, and have each teammate install hookline';
    throw new HooklineError('bad-argument', '--dev-dependency needs a package.json at the top of the work tree', hint);
  }
  const tarball = `${FOLDER}/hookline-${options.version}.tgz`;
  const command = `${manager.addCommand} hookline@file:${tarball}`;
  const result = { tarball, command, script: manager.script.name, warnings: publishWarnings(top, manager) };
  if (options.dryRun) return result;
  // The lockfile has the checksum of a tarball that is there, and another Node may compress differently.
  const isNew = !existsSync(join(top, tarball));
  mkdirSync(join(top, FOLDER), { recursive: true });
  if (isNew) writeAtomically(join(top, tarball), pack(options));
  try {
    runManager(repository, top, command);
  } catch (error) {
    if (isNew && !readFileSync(join(top, 'package.json'), 'utf8').includes(tarball)) rmSync(join(top, tarball));
    throw error;
  }
  const script = missingScript(top, manager);
  if (script !== undefined) writeScript(top, manager.script.name, script);
  for (const name of readdirSync(join(top, FOLDER))) {
    if (/^hookline-\d.*\.tgz$/.test(name) && `${FOLDER}/${name}` !== tarball) rmSync(join(top, FOLDER, name));
  }
  return { ...result, warnings: [...result.warnings, ...(await keepCommittable(repository, top, tarball))] };
}
