import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { test as base } from 'vitest';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));
const { bin } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
export const bins = { hookline: join(checkout, bin.hookline), install: join(checkout, bin['hookline-install']) };

/** HOOKLINE_TEST_GIT names the `git` binary that the whole suite uses, in place of the one on PATH. */
const PATH = [process.env.HOOKLINE_TEST_GIT && dirname(process.env.HOOKLINE_TEST_GIT), process.env.PATH]
  .filter(Boolean)
  .join(delimiter);

/** The path of a program on PATH, for tests that need one that a machine may lack. */
export const which = (name) =>
  PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

const version = /(\d+)\.(\d+)/.exec((await execa(which('git'), ['version'])).stdout);
/** The minor version of the Git under test, on the scale of Git 2. */
export const gitMinor = (Number(version[1]) - 2) * 1000 + Number(version[2]);

/** False on macOS, and in the run that is like it. */
export const hasProc = existsSync('/proc/self/stat');

/** A folder in a sandbox, with the commands that a user would type there. */
export class Folder {
  constructor(sandbox, dir) {
    this.sandbox = sandbox;
    this.dir = dir;
    this.env = sandbox.env;
  }

  /** What the packages take as a Git context. */
  get context() {
    return { cwd: this.dir, env: this.env };
  }

  path(...parts) {
    return resolve(this.dir, ...parts);
  }

  at(path) {
    return new Folder(this.sandbox, this.path(path));
  }

  /** Starts a program and never throws: the test looks at `exitCode`. */
  run(file, args = [], options = {}) {
    const stdin = 'input' in options ? {} : { stdin: 'ignore' };
    const env = { ...this.env, ...options.env };
    return execa(file, args, { cwd: this.dir, extendEnv: false, reject: false, ...stdin, ...options, env });
  }

  /** Throws if Git fails; `run('git', …)` does not. */
  git(...args) {
    return this.run('git', args, { reject: true });
  }

  hookline(...args) {
    return this.run(process.execPath, [bins.hookline, ...args]);
  }

  /** Commits what is staged, or nothing. Does not throw. */
  commit(args = [], options = {}) {
    return this.run('git', ['commit', '-q', '--allow-empty', '-m', 'a commit', ...args], options);
  }

  write(path, text, mode = 0o644) {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    writeFileSync(this.path(path), text, { mode });
    return this.path(path);
  }

  read(path) {
    return readFileSync(this.path(path), 'utf8');
  }

  exists(path) {
    return existsSync(this.path(path));
  }

  /** Writes an executable `sh` script. */
  program(path, body) {
    return this.write(path, `#!/bin/sh\n${body}\n`, 0o755);
  }

  script(event, body) {
    return this.program(this.exists('.git') ? `.git/hooks/${event}` : `hooks/${event}`, body);
  }

  /** Adds each key to the config of one scope. A list repeats its key. */
  async config(keys, scope = 'local') {
    for (const [key, values] of Object.entries(keys)) {
      for (const value of [values].flat()) await this.git('config', `--${scope}`, '--add', key, String(value));
    }
  }

  hook(name, event, command, scope = 'local') {
    return this.config({ [`hook.${name}.event`]: event, [`hook.${name}.command`]: command }, scope);
  }

  globalHook(name, event, command) {
    return this.hook(name, event, command, 'global');
  }

  hookcmd(name, keys, scope = 'local') {
    const entries = Object.entries(keys).map(([key, value]) => [`hookcmd.${name}.${key}`, value]);
    return this.config(Object.fromEntries(entries), scope);
  }
}

/** A scratch folder with its own HOME, system config and state directory. */
export class Sandbox {
  constructor() {
    this.root = realpathSync(mkdtempSync(join(tmpdir(), 'hookline-test-')));
    this.env = {
      PATH,
      HOME: join(this.root, 'home'),
      TMPDIR: join(this.root, 'tmp'),
      XDG_STATE_HOME: join(this.root, 'state'),
      XDG_CACHE_HOME: join(this.root, 'cache'),
      GIT_CONFIG_SYSTEM: join(this.root, 'system.gitconfig'),
      GIT_CEILING_DIRECTORIES: this.root,
      LC_ALL: 'C.UTF-8',
    };
    this.top = new Folder(this, this.root);
    this.home = this.top.at('home');
    mkdirSync(this.env.TMPDIR);
    this.top.write('system.gitconfig', '');
    this.home.write(
      '.gitconfig',
      '[user]\n\tname = Test\n\temail = test@example.com\n[init]\n\tdefaultBranch = main\n',
    );
  }

  async init(name, ...flags) {
    await this.top.git('init', '-q', ...flags, '--', name);
    return this.top.at(name);
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Waits for something that another process does. */
export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 3000) throw new Error(`never became true: ${condition}`);
    await new Promise((done) => setTimeout(done, 20));
  }
}

/** Gives each test a `sandbox`, and in it an empty repository, `repo`. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's dependencies from this pattern
  sandbox: async ({}, use) => {
    const sandbox = new Sandbox();
    await use(sandbox);
    sandbox.remove();
  },
  repo: async ({ sandbox }, use) => use(await sandbox.init('repo')),
});
