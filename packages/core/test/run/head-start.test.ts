import { getPriority } from 'node:os';
import { test, until, which } from '@hookline/testing';
import { commitFiles, install } from '@hookline/testing/install';
import { awaitFile } from '@hookline/testing/processes';
import fc from 'fast-check';
import { expect } from 'vitest';

const FIXER = { event: 'pre-commit', parallel: true, fix: true, files: '*.src' };
const EARLY = { event: 'pre-commit', parallel: true, cache: true, view: 'tracked', passFiles: false, files: '*.src' };

/** Hooks leave their marks outside the project, so that a mark is no write and is found from the copy too. */
const mark = (name) => `echo >>"$MARKS/${name}"`;
const awaitMark = (name) => `{ ${awaitFile(`"$MARKS/${name}"`)}; }`;
const countOf = (repo, name) =>
  repo.exists(`${repo.dir}.marks/${name}`) ? repo.read(`${repo.dir}.marks/${name}`).length : 0;
const commit = (repo) => repo.commit([], { env: { MARKS: `${repo.dir}.marks` } });

/** A project with `a.src` staged, and these hooks in their order. */
async function project(repo, hooks, { staged = 'new\n', jobs = 4, files = {} } = {}) {
  await commitFiles(repo, { 'a.src': 'old\n', 'b.src': 'other\n', '.gitignore': 'out\ngen\n', ...files });
  const section = ([name, { command, ...keys }]) => {
    const lines = Object.entries({ ...keys, command: repo.program(`${repo.dir}.marks/${name}.sh`, command) });
    return `[hookcmd "${name}"]\n${lines.map(([key, value]) => `${key} = ${value}\n`).join('')}`;
  };
  const sections = Object.entries(hooks).map(section).join('');
  repo.write('.git/config', `${repo.read('.git/config')}[hook]\njobs = ${jobs}\n${sections}`);
  await install(repo);
  repo.write('a.src', staged);
  await repo.git('add', 'a.src');
}

test('a hook runs beside a fixer that writes nothing, once, and its output comes after the fixer’s', async ({
  repo,
}) => {
  await project(repo, {
    format: { ...FIXER, command: `${awaitMark('ran')}; echo formatted` },
    types: { ...EARLY, command: `echo checked; ${mark('ran')}` },
  });
  expect(await commit(repo)).toMatchObject({ exitCode: 0, stderr: '==> format\nformatted\n==> types\nchecked' });
  expect(countOf(repo, 'ran')).toBe(1);
});

test('the early run has a lower priority than the fixer', async ({ repo }) => {
  await project(repo, {
    format: { ...FIXER, command: awaitMark('ran') },
    types: { ...EARLY, command: `${mark('ran')}; sleep 1; echo $(ps -o nice= -p $$)` },
  });
  expect((await commit(repo)).stderr).toBe(`==> types\n${Math.min(getPriority() + 10, 19)}`);
});

test('a hook also starts early in the copy, while a file is partly staged', async ({ repo }) => {
  await project(repo, {
    format: { ...FIXER, command: awaitMark('ran') },
    types: { ...EARLY, command: `${mark('ran')}; ! grep unstaged a.src` },
  });
  repo.write('a.src', 'new\nunstaged\n');
  expect((await commit(repo)).exitCode).toBe(0);
  expect(countOf(repo, 'ran')).toBe(1);
});

test('after a fix, the early run gets SIGTERM, may take its time, and leaves no output', async ({ repo }) => {
  const early = `trap 'sleep 2; ${mark('tidied')}; exit 0' TERM; echo early; ${mark('ran')}; sleep 600 & wait`;
  await project(repo, {
    format: { ...FIXER, command: `${awaitMark('ran')}; echo fixed >a.src` },
    types: { ...EARLY, command: `if grep fixed a.src; then test -e "$MARKS/tidied"; else ${early}; fi` },
  });
  expect(await commit(repo)).toMatchObject({ exitCode: 0, stderr: '==> types\nfixed' });
  expect((await repo.run('git', ['diff-files', '--quiet'])).exitCode).toBe(0);
});

test.for([
  ['that its `after` names', {}, { after: 'gate' }],
  ['with error = stop', { error: 'stop' }, {}],
])('it waits for a hook %s, and not for the fixer', async ([, gateKeys, keys], { repo }) => {
  await project(repo, {
    format: { ...FIXER, command: awaitMark('ran') },
    gate: { ...FIXER, fix: false, files: '*.md', command: `sleep 0.5; ${mark('opened')}`, ...gateKeys },
    types: { ...EARLY, command: `${mark('ran')}; test -e "$MARKS/opened"`, ...keys },
  });
  repo.write('notes.md', '');
  await repo.git('add', 'notes.md');
  expect((await commit(repo)).exitCode).toBe(0);
});

test.for([{ cache: false }, { view: 'tree' }])('with %j, a hook waits for the fixer', async (keys, { repo }) => {
  await project(repo, {
    format: { ...FIXER, command: `sleep 0.5; ${mark('formatted')}` },
    types: { ...EARLY, command: 'test -e "$MARKS/formatted"', ...keys },
  });
  expect((await commit(repo)).exitCode).toBe(0);
});

/** A `make` that reads its source before the fixer writes it, and writes its output afterwards. */
const MAKEFILE = `out: a.src\n\t@text=$$(cat a.src); ${[mark('read'), awaitMark('written')].join('; ').replaceAll('$', '$$$$')}; echo $$text >out\n`;
const BUILD = { ...EARLY, command: `make -s; ${mark('built')}; ! grep bad out` };
const SPOIL = `${awaitMark('read')}; echo bad >a.src; ${mark('written')}; ${awaitMark('built')}`;

test.skipIf(!which('make')).for(['work tree', 'copy'])(
  'make builds the fix again in the %s',
  async (place, { repo }) => {
    await project(repo, { format: { ...FIXER, command: SPOIL }, build: BUILD }, { files: { Makefile: MAKEFILE } });
    if (place === 'copy') repo.write('b.src', 'unstaged\n');
    expect((await commit(repo)).stderr).toContain('==> build\nbad');
  },
);

test.skipIf(!which('make'))('an interrupted commit leaves no build that looks up to date', async ({ repo }) => {
  const format = { ...FIXER, command: `echo $PPID >"$MARKS/pid"; ${SPOIL}; ${mark('waiting')}; sleep 600` };
  await project(repo, { format, build: BUILD }, { files: { Makefile: MAKEFILE } });
  const committing = commit(repo);
  await until(() => countOf(repo, 'waiting') > 0);
  process.kill(Number(repo.read(`${repo.dir}.marks/pid`)), 'SIGINT');
  await committing;
  expect((await repo.run('make', ['--question'])).exitCode).toBe(1);
});

const WRITES = {
  nothing: ':',
  mends: 'sed s/bad/good/ a.src >"$MARKS/text"; cat "$MARKS/text" >a.src',
  spoils: 'echo bad >>a.src',
  'same bytes': 'cp a.src "$MARKS/text"; cat "$MARKS/text" >a.src',
  'another file': 'echo bad >b.src',
  'stages another file': 'echo bad >b.src; git add b.src',
  'new file': 'echo bad >c.src',
  'ignored source': 'mkdir -p gen; echo bad >gen/d.src',
};

/** What a fixer waits for before and after it writes, in the run that overlaps. */
const TIMINGS = {
  'at once': [':', ':'],
  'after the hook has read': [awaitMark('read'), ':'],
  'between reading and building': [awaitMark('read'), `${mark('go')}; ${awaitMark('built')}`],
  'after the hook has built': [`${mark('go')}; ${awaitMark('built')}; sleep 0.2`, ':'],
};

/** Like make, it builds only if a source is newer than the output. It finishes its build in spite of SIGTERM. */
const BUILD_BY_TIMES = `trap '' TERM
sources=$(ls *.src gen/*.src 2>/dev/null)
if [ ! -e out ] || [ -n "$(find $sources -newer out)" ]; then
  text=$(cat $sources); ${mark('read')}; ${awaitMark('go')}; echo "$text" >out; ${mark('built')}
fi
! grep -q bad out`;

const scenario = fc.record({
  staged: fc.constantFrom('new', 'bad'),
  disk: fc.constantFrom('clean', 'clean', 'stray note', 'partly staged'),
  timing: fc.constantFrom(...Object.keys(TIMINGS)),
  first: fc.constantFrom(...Object.keys(WRITES)),
  second: fc.constantFrom('nothing', 'nothing', 'mends', 'spoils'),
  status: fc.constantFrom(0, 0, 0, 1),
});

async function outcomeOf(repo, { staged, disk, timing, first, second, status }, jobs) {
  const [before, after] = jobs > 1 ? TIMINGS[timing] : TIMINGS['at once'];
  const text = `one\ntwo\nthree\nfour\n${staged}\n`;
  const hooks = {
    first: { ...FIXER, command: `${before}; ${WRITES[first]}; ${after}; ${mark('go')}; exit ${status}` },
    second: { ...FIXER, command: WRITES[second] },
    build: { ...EARLY, command: BUILD_BY_TIMES },
  };
  await project(repo, hooks, { staged: text, jobs });
  if (disk === 'stray note') repo.write('note.txt', '');
  if (disk === 'partly staged') repo.write('a.src', `unstaged\n${text}`);
  const { exitCode, stderr } = await commit(repo);
  const state = 'git rev-parse HEAD^{tree}; git ls-files --stage; git status --porcelain; cat *.src';
  const verdicts = stderr.match(/^ {2}\w+ +\w+/gm);
  return { exitCode, verdicts, state: (await repo.run('sh', ['-c', state])).stdout };
}

test('verdict, commit and work tree equal the serial run’s, whatever the timing', { timeout: 900_000 }, async ({
  sandbox,
}) => {
  let round = 0;
  const seen = new Set();
  async function check(one) {
    const run = async (jobs) => outcomeOf(await sandbox.init(`${round}-${jobs}`), one, jobs);
    round++;
    const [serial, early] = await Promise.all([run(1), run(4)]);
    expect(early).toEqual(serial);
    seen.add(serial.exitCode);
  }
  const examples = [
    ['spoils', 'between reading and building'],
    ['ignored source', 'after the hook has built'],
    ['same bytes', 'after the hook has built'],
  ].map(([first, timing]) => [{ staged: 'new', disk: 'clean', timing, first, second: 'nothing', status: 0 }]);
  await fc.assert(fc.asyncProperty(scenario, check), { seed: 71, numRuns: 20, examples, endOnFailure: true });
  expect(seen).toEqual(new Set([0, 1]));
});
