// Ten built-in checks, against prek's own and those of pre-commit-hooks.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { checkout } from '../../scripts/checkout.mjs';
import { to } from '../ratios.mjs';
import { COMMIT, createRepo } from '../repo.mjs';
import { PROGRAMS } from '../tools/programs.mjs';

/** Our name, pre-commit's id, its program if that has another name, and the type of its files. */
const CHECKS = [
  { builtin: 'trailing-whitespace', id: 'trailing-whitespace', entry: 'trailing-whitespace-fixer', type: 'text' },
  { builtin: 'final-newline', id: 'end-of-file-fixer', type: 'text' },
  { builtin: 'line-endings', id: 'mixed-line-ending', type: 'text' },
  { builtin: 'byte-order-mark', id: 'fix-byte-order-marker', type: 'text' },
  { builtin: 'conflict-markers', id: 'check-merge-conflict', type: 'text', args: ['--assume-in-merge'] },
  { builtin: 'large-files', id: 'check-added-large-files', type: 'file' },
  { builtin: 'portable-names', id: 'check-case-conflict', type: 'file' },
  { builtin: 'private-keys', id: 'detect-private-key', type: 'text' },
  { builtin: 'json', id: 'check-json', type: 'json' },
  { builtin: 'yaml', id: 'check-yaml', type: 'yaml' },
];

const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => resolve(folder, name))
    .find((path) => existsSync(path));

function configurePeer(repo, source, hooks) {
  repo.write('.pre-commit-config.yaml', `${JSON.stringify({ repos: [{ repo: source, hooks }] })}\n`);
}

const hookline = {
  name: 'hookline',
  checkAll: ['hookline', 'check', '--all'],
  install(repo) {
    for (const { builtin } of CHECKS) {
      repo.git('config', `hookcmd.${builtin}.event`, 'pre-commit');
      repo.git('config', `hookcmd.${builtin}.builtin`, builtin);
    }
    repo.run(['hookline', 'install']);
  },
};

const prek = {
  name: 'prek',
  checkAll: [PROGRAMS.prek, 'run', '--all-files'],
  install(repo) {
    const hooks = CHECKS.map(({ id, args }) => ({ id, args }));
    configurePeer(repo, 'builtin', hooks);
    repo.run([PROGRAMS.prek, 'install']);
  },
};

/** It takes part if it and the programs of pre-commit-hooks are on PATH. */
const preCommit = {
  name: 'pre-commit',
  checkAll: ['pre-commit', 'run', '--all-files'],
  install(repo) {
    const hooks = CHECKS.map(({ id, entry = id, type, args }) => {
      return { id, name: id, entry: onPath(entry), language: 'system', types: [type], args };
    });
    configurePeer(repo, 'local', hooks);
    symlinkSync(onPath('pre-commit'), join(repo.folder, 'bin/pre-commit'));
    repo.run(['pre-commit', 'install']);
  },
};

const PEERS = onPath('pre-commit') && onPath('check-yaml') ? [prek, preCommit] : [prek];

/** This project's files, less those that the peers refuse: JSON with comments, and a key's header without a key. */
function projectFiles() {
  const paths = execFileSync('git', ['ls-files', '-z'], { cwd: checkout, encoding: 'utf8' }).split('\0').slice(0, -1);
  return paths
    .map((path) => [path, readFileSync(join(checkout, path), 'utf8')])
    .filter(([path, text]) => !(path.endsWith('.json') && /^\s*\/\//m.test(text)))
    .filter(([, text]) => !/PRIVATE KEY|PuTTY-User|OpenVPN Static/.test(text));
}

/** A source file, JSON and YAML in turn. */
function sampleFile(number, round = 0) {
  const samples = [
    ['ts', `export const round = ${round};\n${`// A line of file ${number}.\n`.repeat(40)}`],
    ['json', `${JSON.stringify({ number, round, list: ['a', 'b'] }, null, 2)}\n`],
    ['yaml', `number: ${number}\nround: ${round}\nlist:\n  - a\n  - b\n`],
  ];
  const [extension, text] = samples[number % samples.length];
  return [`samples/${Math.floor(number / 100)}/file-${number}.${extension}`, text];
}

const sampleFiles = (count, round) => Array.from({ length: count }, (_, number) => sampleFile(number, round));

/** Checks that pass print nothing of their work, so each tool first has to refuse a bad file. */
function contestant(root, tool, files, command) {
  const repo = createRepo(root);
  for (const [path, text] of files) repo.write(path, text);
  tool.install(repo);
  repo.commitAll();
  repo.write('bad.yaml', 'a: [\n');
  repo.git('add', 'bad.yaml');
  assert.throws(() => repo.run(command), /bad\.yaml/, `${tool.name} passed a bad file`);
  repo.git('rm', '-qf', 'bad.yaml');
  return { name: tool.name, repo, command, verify: () => repo.expectClean() };
}

function committing(root, tool) {
  const one = contestant(root, tool, projectFiles(), COMMIT);
  function prepare(round) {
    for (const [path, text] of sampleFiles(3, round)) one.repo.write(path, text);
    one.repo.git('add', '.');
  }
  return { ...one, prepare };
}

export const builtinsAll = {
  title: "Ten built-in checks on all of this project's files",
  rounds: 10,
  ratios: PEERS.map(to),
  contestants: (root) => [hookline, ...PEERS].map((tool) => contestant(root, tool, projectFiles(), tool.checkAll)),
};

export const builtins = {
  title: 'Ten built-in checks in a commit of three files: source, JSON and YAML',
  rounds: 10,
  ratios: PEERS.map(to),
  contestants: (root) => [hookline, ...PEERS].map((tool) => committing(root, tool)),
};

export const builtinsMany = {
  title: 'Ten built-in checks on many files',
  rounds: 3,
  sizes: [5000, 50_000],
  contestants: (root, size) => [hookline, prek].map((tool) => contestant(root, tool, sampleFiles(size), tool.checkAll)),
};
