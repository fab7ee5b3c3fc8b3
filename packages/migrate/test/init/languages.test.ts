// Each row is tried with its real tool, where that is installed.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { test, which } from '@hookline/testing';
import { expect } from 'vitest';
import { commitWith, init } from './project.ts';

const GO = { 'go.mod': 'module a\n\ngo 1.21\n', 'a.go': 'package a\n' };
const CRATE = {
  'Cargo.toml': '[package]\nname = "a"\nedition = "2021"\n',
  'src/lib.rs': 'pub fn a() {}\n',
  '.gitignore': 'target\nCargo.lock\n',
};
const PYTHON = { 'a.py': 'a: int = 1\n', '.gitignore': '__pycache__\n' };

/** The hook, its program, a sound project, a change that the hook refuses, and what the tool says of it. */
// biome-ignore format: a table reads best with one row a line
const CHECKS = [
  ['go-vet', 'go', GO, { 'b.go': 'package a\n\nvar b = absent\n' }, 'undefined: absent'],
  ['go-test', 'go', GO, { 'a_test.go': 'package a\n\nimport "testing"\n\nfunc TestA(t *testing.T) { t.Fail() }\n' }, 'FAIL: TestA'],
  ['golangci-lint', 'golangci-lint', { ...GO, '.golangci.yml': 'version: "2"\n' }, { 'b.go': 'package a\n\nfunc b() {}\n' }, 'b is unused'],
  ['clippy', 'cargo-clippy', { ...CRATE, 'clippy.toml': '' }, { 'src/lib.rs': 'pub const A: f64 = 3.1415;\n' }, 'approx_constant'],
  ['cargo-test', 'cargo', CRATE, { 'src/lib.rs': '#[test]\nfn a() {\n    panic!("broken");\n}\n' }, 'broken'],
  ['mypy', 'mypy', { ...PYTHON, 'mypy.ini': '[mypy]\n' }, { 'a.py': 'a: str = 1\n' }, 'Incompatible types'],
  ['pyright', 'pyright', { ...PYTHON, 'pyrightconfig.json': {} }, { 'a.py': 'a: str = 1\n' }, 'reportAssignmentType'],
  ['pytest', 'pytest', { ...PYTHON, 'pytest.ini': '', 'test_a.py': 'def test_a(): pass\n' }, { 'test_a.py': 'def test_a(): assert 0\n' }, '1 failed'],
  ['deno-lint', 'deno', { 'deno.json': {} }, { 'a.ts': 'debugger;\n' }, 'no-debugger'],
];

test.for(CHECKS)(
  '%s passes a sound project, and refuses an error',
  { timeout: 300_000 },
  async (row, { repo, sandbox, skip }) => {
    const [name, program, project, change, message] = row;
    skip(!which(program));
    sandbox.env.RUSTUP_HOME = process.env.RUSTUP_HOME ?? join(homedir(), '.rustup');
    // From an empty cache, Go would first compile its whole library.
    sandbox.env.GOCACHE = process.env.GOCACHE ?? join(homedir(), '.cache/go-build');
    sandbox.env.CGO_ENABLED = '0';
    await repo.git('remote', 'add', 'origin', (await sandbox.init('origin.git', '--bare')).dir);
    await init(repo, project);
    const commitAndPush = async (files) => {
      const commit = await commitWith(repo, { '.gitignore': project['.gitignore'] ?? '', ...files });
      return commit.exitCode === 0 ? repo.run('git', ['push', 'origin', 'main'], { all: true }) : commit;
    };
    expect(await commitAndPush({})).toMatchObject({ exitCode: 0 });
    const refused = await commitAndPush(change);
    expect(refused.exitCode).toBe(1);
    expect(refused.all).toContain(message);
    expect(refused.all).toContain(`team/${name}`);
  },
);

/** The program, a project with a file that it must leave alone, and a file before and after. */
// biome-ignore format: a table reads best with one row a line
const FORMATTERS = [
  ['deno', { 'deno.json': { exclude: ['made'] }, 'made/b.ts': '((' }, 'a.ts', 'export const a=1', 'export const a = 1;'],
  ['shfmt', { '.editorconfig': '[*]\nshell_variant = posix\n[made/**]\nignore = true\n', 'made/b.sh': '#!/bin/sh\n((' }, 'a', '#!/bin/sh\necho   a\n', '#!/bin/sh\necho a'],
  ['clang-format', { '.clang-format': 'BasedOnStyle: LLVM\n', 'vendor/b.c': 'int   b;' }, 'a.c', 'int   a;\n', 'int a;'],
];

test.for(FORMATTERS)(
  '%s formats what is committed',
  async ([program, project, path, before, after], { repo, skip }) => {
    skip(!which(program));
    await init(repo, project);
    expect(await commitWith(repo, { [path]: before })).toMatchObject({ exitCode: 0 });
    expect((await repo.git('show', `HEAD:${path}`)).stdout).toBe(after);
    const [kept, text] = Object.entries(project).at(-1);
    expect(repo.read(kept)).toBe(text);
  },
);
