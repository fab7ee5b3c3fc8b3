import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildModel, planEvent } from '../src/index.ts';
import { anchorPathspecs, skipReasonNow } from '../src/internal.ts';
import { duration, parseGitBoolean, parseGitInteger } from '../src/values.ts';

/** Lines such as `global hook.a.event=pre-commit`; the scope is local unless given. */
const entriesOf = (lines) =>
  lines.map((line) => {
    const [, scope = 'local', key, value = null] = /^(?:(system|global) )?([^=]+)(?:=(.*))?$/.exec(line);
    return { scope, origin: `/${scope}`, key, value };
  });
const plan = (lines, event = 'pre-commit', options = {}) =>
  planEvent(buildModel({ entries: entriesOf(lines) }), event, { cpus: 4, ...options });
const running = (...args) =>
  plan(...args).hooks.flatMap(({ scope, command, skipped }) => (skipped ? [] : `${scope}: ${command}`));
const hookcmd = (name, ...keys) =>
  ['event=pre-commit', `command=${name}`, ...keys].map((key) => `hookcmd.${name}.${key}`);
const names = (lines) => plan(lines).hooks.map(({ name }) => name);

const LISTED = [
  'global hook.pre-commit.command=/opt/one',
  'global hookcmd.two.command=/opt/two',
  'hook.pre-commit.command=/opt/three',
  'hook.pre-commit.command=two',
];

test('an event lists names and commands, and a repeat moves one last with the later scope', () => {
  expect(running(LISTED)).toEqual(['global: /opt/one', 'local: /opt/three', 'local: /opt/two']);
  expect(running([...LISTED, 'hook.pre-commit.command=/opt/one'])).toEqual([
    'local: /opt/three',
    'local: /opt/two',
    'local: /opt/one',
  ]);
  expect(running([...LISTED, 'hookcmd./opt/one.skip', 'hookcmd.two.enabled=no'])).toEqual(['local: /opt/three']);
  expect(running([...LISTED, 'hook.pre-commit.command='])).toEqual([]);
});

test('numbered entries are decimal, renumber and remove', () => {
  const lines = [
    'global hook.pre-commit=010:a',
    'global hook.pre-commit=009:b:c',
    'hook.pre-commit=600:d',
    ...hookcmd('e'),
  ];
  expect(names(lines)).toEqual(['b:c', 'a', 'e', 'd']);
  expect(names([...lines, 'hook.pre-commit=700:a', 'hook.pre-commit=---:b:c'])).toEqual(['e', 'd', 'a']);
  expect(() => plan(['hook.pre-commit=lint'])).toThrow("bad value 'lint' for hook.pre-commit in /local");
});

test("a listed command makes the event a hook's name to Git, so its switch misses Git-form hooks", () => {
  const lines = ['hook.a.event=pre-commit', 'hook.a.command=a', 'hook.pre-commit.enabled=false', ...hookcmd('b')];
  expect(running(lines)).toEqual([]);
  expect(running([...lines, 'hook.pre-commit.command=c'])).toEqual(['local: a']);
});

test('a key with an event prefix wins for that event, wherever it stands', () => {
  const lines = hookcmd(
    'a',
    'event=pre-push',
    'pre-commit-skip=false',
    'skip=true',
    'pre-commit-files=*.ts',
    'files=*.js',
  );
  expect(plan(lines).hooks).toMatchObject([{ files: ['*.ts'] }]);
  expect(running(lines)).toEqual(['local: a']);
  expect(running(lines, 'pre-push')).toEqual([]);
});

test("a system hook can run last, but after Git's form only", () => {
  const lines = [
    ...hookcmd('audit', 'order=999').map((line) => `system ${line}`),
    ...hookcmd('a', 'order=1'),
    'hook.g.event=pre-commit',
    'hook.g.command=g',
  ];
  expect(names(lines)).toEqual(['g', 'a', 'audit']);
  expect(names([...lines, 'hook.order=config'])).toEqual(['g', 'audit', 'a']);
});

test('a cycle is spelt out, and disabling one of its hooks ends it', () => {
  const lines = [
    ...hookcmd('x', 'after=a'),
    ...hookcmd('a', 'before=b'),
    ...hookcmd('b', 'before=c'),
    ...hookcmd('c', 'before=a'),
  ];
  expect(() => plan(lines)).toThrow('a -> b -> c -> a');
  expect(running([...lines, 'hookcmd.b.skip'])).toEqual(['local: c', 'local: a', 'local: x']);
});

test.for([
  [hookcmd('a', 'timout=1'), /unknown key hookcmd\.a\.timout in \/local/, /'timeout'/],
  [hookcmd('a', 'pre-commit-skp=1'), /unknown key/, /'skip'/],
  [hookcmd('a', 'precommit-skip=1'), /'precommit' is not an event/, /'pre-commit-skip'/],
  [hookcmd('a', 'after=nobody'), /no hook is named 'nobody'/, /correct/],
  [
    ['hook.a.event=pre-commit', 'hook.a.command=a', 'hook.a.timeout=1'],
    /hook\.a\.timeout in \/local has no effect/,
    /\[hookcmd "a"\]/,
  ],
])('%j warns', ([lines, message, hint]) => {
  expect(plan(lines).warnings).toMatchObject([
    { message: expect.stringMatching(message), hint: expect.stringMatching(hint) },
  ]);
});

test.for(['timeout=soon', 'order=first', 'error=panic', 'env=1=2', 'skipduring=lunch', 'fix=perhaps', 'skip=maybe'])(
  '%s names key, file and what it takes',
  (key) => {
    const expected = {
      code: 'bad-value',
      message: expect.stringContaining(`hookcmd.a.${key.split('=')[0]} in /local`),
      hint: expect.stringMatching(/^it takes /),
    };
    expect(() => plan(hookcmd('a', key))).toThrow(expect.objectContaining(expected));
  },
);

test('hookcmds overlap on pre-commit, also with fix, but not on a message', () => {
  const lines = [...hookcmd('a', 'parallel', 'event=commit-msg'), ...hookcmd('b', 'parallel', 'fix')];
  expect(plan(lines)).toMatchObject({ jobs: 4, hooks: [{ parallel: true }, { parallel: true }] });
  expect(plan(lines, 'commit-msg').hooks).toMatchObject([{ parallel: false }]);
});

test('Git-form hooks stay serial on pre-commit only when Git fires it', () => {
  const lines = ['hook.jobs=-1', 'hook.a.event=pre-commit', 'hook.a.command=a', 'hook.a.parallel=true'];
  expect(plan(lines).gitJobs).toBe(4);
  expect(plan(lines, 'pre-commit', { fired: { gitRanItsOwn: false } }).gitJobs).toBe(1);
});

const graph = fc.array(
  fc.record({ order: fc.constantFrom(1, 500, 999), rank: fc.nat(), links: fc.array(fc.nat(), { maxLength: 2 }) }),
  { minLength: 1, maxLength: 12 },
);

test('every constraint holds, and of the hooks that may go next the lowest order and then the earliest does', () => {
  const property = (nodes) => {
    // Edges that go up in rank cannot form a cycle.
    const edges = nodes
      .flatMap(({ links }, from) => links.map((link) => [from, link % nodes.length]))
      .filter(([from, to]) => nodes[from].rank < nodes[to].rank);
    const sorted = names([
      ...nodes.flatMap(({ order }, at) => hookcmd(`${at}`, `order=${order}`)),
      ...edges.map(([from, to], at) => (at % 2 ? `hookcmd.${from}.before=${to}` : `hookcmd.${to}.after=${from}`)),
    ]).map(Number);
    expect(sorted).toHaveLength(nodes.length);
    sorted.forEach((next, position) => {
      const left = sorted.slice(position);
      const free = left.filter((one) => !edges.some(([from, to]) => to === one && left.includes(from)));
      expect(next).toBe(free.sort((a, b) => nodes[a].order - nodes[b].order || a - b)[0]);
    });
  };
  fc.assert(fc.property(graph, property), { seed: 500, numRuns: 200 });
});

test('a chain of 20,000 hooks is ordered without recursion', () => {
  const lines = Array.from({ length: 20_000 }, (_, at) => hookcmd(`${at}`, `after=${at + 1}`)).flat();
  expect(names(lines).slice(0, 2)).toEqual(['19999', '19998']);
});

test.for([
  ['010', 8],
  ['0x10', 16],
  ['1k', 1024],
  ['-1', -1],
  ['08', undefined],
  ['3g', undefined],
  ['', undefined],
])('the integer %j is %s, as in Git', ([text, value]) => {
  expect(parseGitInteger(text)).toBe(value);
});

test.for([
  [null, true],
  ['', false],
  ['On', true],
  ['2', true],
  ['0', false],
  ['maybe', undefined],
])('the boolean %j is %s, as in Git', ([text, value]) => {
  expect(parseGitBoolean(text)).toBe(value);
});

test.for([
  ['500ms', 500],
  ['30s', 30_000],
  ['2m', 120_000],
  ['1.5', 1500],
  ['-1', undefined],
])('the duration %j is %s', ([text, milliseconds]) => {
  expect(duration.parse(text)).toBe(milliseconds);
});

test.for([
  ['release/*', 'release/1/2', true],
  ['main', 'main2', false],
  ['v1.?', 'v1x2', false],
  ['v[0-9]', 'v7', true],
  ['v[!0-9]', 'v7', false],
  ['c++', 'c++', true],
  ['*', undefined, false],
])('branch = %s on %s: %s', ([glob, branch, runs]) => {
  const [hook] = plan(hookcmd('a', `branch=${glob}`)).hooks;
  expect(skipReasonNow(hook, { event: 'pre-commit', env: {}, branch, operations: [] })).toBe(
    runs ? undefined : 'branch',
  );
});

test.for([
  [['*.js', ':!dist'], ['./pkg/*.js', ':!./pkg/dist', ':/.git'], true],
  [['pkg/*.js'], ['pkg/*.js'], true],
  [[':(exclude)a'], [':(literal)pkg', ':(exclude)./pkg/a'], true],
  [[':/a'], [':/a'], false],
])('in a folder, %j is %j', ([files, pathspecs, inside]) => {
  expect(anchorPathspecs(files, './pkg/')).toEqual({ pathspecs, inside });
});

test("after a new Git, the user's hooks that a distrusted repository kept from it are still to run", () => {
  const mine = ['a', 'b', 'c'].flatMap((name) => [`hook.${name}.event=pre-commit`, `hook.${name}.command=${name}`]);
  const users = ['hook.localhooks=no', ...mine].map((line) => `global ${line}`);
  const lines = [...users, 'hook.a.enabled=false', 'hook.c.command=other'];
  expect(running(lines, 'pre-commit', { fired: { gitRanItsOwn: true } })).toEqual(['global: a', 'global: c']);
});

test('keys count as the manual spells them, and names keep their case', () => {
  const lines = [...hookcmd('Lint', 'passArgs=false'), 'HookCmd.Lint.skipDuring=merge'];
  expect(plan(lines).hooks).toMatchObject([{ name: 'Lint', passArgs: false, skipDuring: ['merge'] }]);
  expect(plan([...lines, 'hook.disableAll=true']).hooks).toMatchObject([{ skipped: 'all-disabled' }]);
});
