import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect } from 'vitest';
import { pathWith } from '../packages/testing/install.ts';
import { bins, checkout, test } from '../packages/testing/sandbox.ts';

const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(checkout, 'docs')).map((name) => `docs/${name}`)];

const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** In the output that a page shows, a line of `...` stands for any lines, and a hook's time for any time. */
const shown = (output) =>
  new RegExp(
    `^${output
      .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
      .replace(/^(\\\.){3}\n/gm, '(.*\n)*')
      .replace(/\d\\\.\ds(?=\\\))/g, '[\\d.]+s')}$`,
  );

/** A user who has the commands on PATH, in the repository `/home/me/project` of the pages. */
function reader(repo) {
  const { sandbox } = repo;
  renameSync(repo.dir, sandbox.home.path('project'));
  sandbox.env.PATH = `${pathWith(sandbox, 'bin', { hookline: bins.hookline, 'hookline-install': bins.install })}:${sandbox.env.PATH}`;
  return sandbox.home.at('project');
}

/** The README's project has Prettier. Its reader sits at a terminal, where a fix brings up the summary. */
function addPrettier(project) {
  project.write('package.json', `${JSON.stringify({ devDependencies: { prettier: '^3.0.0' } }, null, 2)}\n`);
  project.write('.gitignore', 'node_modules\n');
  const prettier = join(checkout, 'node_modules/prettier/bin/prettier.cjs');
  pathWith(project.sandbox, relative(project.sandbox.top.dir, project.path('node_modules/.bin')), { prettier });
  project.sandbox.env.HOOKLINE_VERBOSE = '1';
}

describe.for(PAGES)('%s', (page) => {
  const text = readFileSync(join(checkout, page), 'utf8');
  const [sessions, configs, programs] = ['console', 'ini', 'js'].map((language) => blocksOf(text, language));
  const links = [...text.matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)];

  if (sessions.length > 0) {
    test('its commands print what it shows', async ({ repo }) => {
      const project = reader(repo);
      if (page === 'README.md') addPrettier(project);
      for (const [, command, output] of sessions.join('').matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const { all, exitCode } = await project.run('sh', ['-c', `exec 2>&1; ${command}`], {
          all: true,
          stripFinalNewline: false,
        });
        expect(all.replaceAll(repo.env.HOME, '/home/me').replace(/ +$/gm, ''), command).toMatch(shown(output));
        // The one command whose findings are worth showing fails when it has some.
        if (command !== 'hookline doctor') expect(exitCode, command).toBe(0);
      }
    });
  }

  if (configs.length > 0) {
    test('its config gives hooks and no warning', async ({ repo }) => {
      for (const config of configs) {
        const env = { GIT_CONFIG_GLOBAL: repo.write('../example', config) };
        const listed = await repo.run(process.execPath, [bins.hookline, 'list', '--all'], { env });
        expect(listed, config).toMatchObject({ exitCode: 0, stderr: '', stdout: expect.stringMatching(/./) });
      }
    });
  }

  const jobs = blocksOf(text, 'yaml').flatMap((job) => job.match(/(?<=\|\n)[\s\S]*hookline check .*/) ?? []);
  if (jobs.length > 0) {
    test('its CI jobs fail a pull request, and the first push of a branch, in a fresh clone', async ({
      repo,
      sandbox,
    }) => {
      const project = reader(repo);
      project.write(
        '.hookline.gitconfig',
        '[hookcmd "lint"]\nevent = pre-commit\ncommand = grep good\nfiles = *.txt\n',
      );
      await project.run('sh', ['-c', 'git add . && git commit -m base && git clone . ../ci']);
      const ci = sandbox.home.at('ci');
      const bases = [(await ci.git('rev-parse', 'HEAD')).stdout, '0'.repeat(40)];
      await ci.run('sh', ['-c', 'git checkout --detach && echo bad >a.txt && git add . && git commit -m change']);
      ci.write('.git/info/exclude', 'node_modules\n');
      pathWith(sandbox, relative(sandbox.top.dir, ci.path('node_modules/.bin')), { hookline: bins.hookline });
      for (const [job, base] of jobs.flatMap((job) => bases.map((base) => [job, base]))) {
        const env = { BASE: base, CI_MERGE_REQUEST_DIFF_BASE_SHA: base, npm_config_update_notifier: 'false' };
        expect(await ci.run('sh', ['-c', job], { env }), job).toMatchObject({
          exitCode: 1,
          stderr: expect.stringContaining('  failed   team/lint'),
        });
      }
    });
  }

  if (programs.length > 0) {
    test('its programs run', async ({ repo, sandbox }) => {
      const packages = { core: join(checkout, 'packages/core'), installer: join(checkout, 'apps/installer') };
      pathWith(sandbox, 'node_modules/@hookline', packages);
      for (const program of programs) {
        expect(await repo.run(process.execPath, [repo.write('../example.mjs', program)]), program).toMatchObject({
          exitCode: 0,
          stderr: '',
        });
      }
    });
  }

  test('its links lead somewhere', () => {
    const leadsSomewhere = ([, target, anchor]) => {
      const path = target ? join(checkout, dirname(page), target) : join(checkout, page);
      return existsSync(path) && (anchor === undefined || anchorsOf(readFileSync(path, 'utf8')).includes(anchor));
    };
    expect(links.filter((link) => !leadsSomewhere(link)).map(([link]) => link)).toEqual([]);
  });
});

test('the generated pages of docs/ are current', async ({ sandbox: { home } }) => {
  const result = await home.run(process.execPath, [join(checkout, 'scripts/generate-docs.mjs'), '--check']);
  expect(result).toMatchObject({ exitCode: 0, stderr: '' });
});
