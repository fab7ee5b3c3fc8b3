// The other hook managers, each with the settings that make it fastest. JSON serves as YAML.
import { PROGRAMS } from './programs.mjs';

const lefthookWith = (name, parallel) => ({
  name,
  manager: true,
  // Otherwise its script looks for the binary, and starts it once just to see that it works.
  env: { LEFTHOOK_BIN: PROGRAMS.lefthook },
  configure(site, hooks) {
    const jobs = hooks.map(({ name, command, files, fix }) => ({
      name,
      run: files ? `${command} {staged_files}` : command,
      glob: files,
      stage_fixed: fix,
    }));
    const config = { output: false, no_auto_install: true, skip_lfs: true, 'pre-commit': { parallel, jobs } };
    site.write('lefthook.yml', JSON.stringify(config));
  },
  install: (site) => site.run([PROGRAMS.lefthook, 'install']),
});

const prekWith = (name, parallel) => ({
  name,
  manager: true,
  env: { PREK_QUIET: '1' },
  configure(site, hooks) {
    const entries = hooks.map(({ name, command, files }) => ({
      id: name,
      name,
      entry: command,
      language: 'system',
      priority: parallel ? 0 : undefined,
      ...(files
        ? { files: { glob: `**/${files}` }, require_serial: true }
        : { pass_filenames: false, always_run: true }),
    }));
    site.write('.pre-commit-config.yaml', JSON.stringify({ repos: [{ repo: 'local', hooks: entries }] }));
    // It refuses to run with a config that is not staged.
    site.git('add', '.pre-commit-config.yaml');
  },
  install: (site) => site.run([PROGRAMS.prek, 'install']),
});

export const lefthook = lefthookWith('lefthook', false);
export const prek = prekWith('prek', false);

export const husky = {
  name: 'husky',
  manager: true,
  configure: (site, hooks) => site.write('.husky/pre-commit', hooks.map(({ command }) => `${command}\n`).join('')),
  install: (site) => site.run(['node', PROGRAMS.husky]),
};

/** Started by a plain script, without husky or npx. It makes its backup only where a hook rewrites files. */
export const lintStaged = {
  name: 'lint-staged',
  manager: true,
  env: { LINT_STAGED: PROGRAMS.lintStaged },
  configure(site, hooks) {
    site.write(
      '.lintstagedrc.json',
      JSON.stringify(Object.fromEntries(hooks.map(({ files, command }) => [files, command]))),
    );
    const flags = `--quiet --relative --config .lintstagedrc.json${hooks.some(({ fix }) => fix) ? '' : ' --no-stash'}`;
    site.write('.git/hooks/pre-commit', `#!/bin/sh\nexec node "$LINT_STAGED" ${flags}\n`, 0o755);
  },
  install() {},
};

/** All that run plain commands. Whether overlapping them pays depends on the machine, so both ways take part. */
export const MANAGERS = [
  lefthook,
  lefthookWith('lefthook, parallel', true),
  prek,
  prekWith('prek, parallel', true),
  husky,
];
