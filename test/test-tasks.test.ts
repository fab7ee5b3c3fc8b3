// Turborepo reruns a package's tests only if an input has changed, so the inputs have to be complete.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { checkout } from '../packages/testing/sandbox.ts';

const dryRun = await execa('sh', ['scripts/turbo.sh', 'test', '--dry=json'], { cwd: checkout, preferLocal: true });
const { tasks } = JSON.parse(dryRun.stdout);
const suites = tasks.filter(({ task, command }) => task === 'test' && command !== '<NONEXISTENT>');

/** The tasks that a task depends on, directly or not. */
function dependenciesOf(id) {
  const found = new Set([id]);
  for (const one of found) for (const next of tasks.find(({ taskId }) => taskId === one).dependencies) found.add(next);
  return [...found];
}

const testCodeOf = ({ directory }) =>
  readdirSync(join(checkout, directory, 'test'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join(checkout, directory, 'test', name), 'utf8'))
    .join('\n');

test("a change to migrate does not rerun the executor's tests", () => {
  expect(dependenciesOf('@hookline/executor#test')).not.toContain('@hookline/migrate#build');
});

test('tests that start the built commands depend on the bundle', () => {
  const users = suites.filter((suite) =>
    /\.hookline\(|\b(bins|install|installer|HOOKLINE)[.(}]/.test(testCodeOf(suite)),
  );
  expect(users.map(({ taskId }) => taskId)).toContain('@hookline/core#test');
  for (const { taskId } of users) expect(dependenciesOf(taskId), taskId).toContain('@hookline/cli#build');
});

test('a page of the manual that a suite reads is among its inputs', () => {
  for (const suite of suites) {
    const pages = testCodeOf(suite).match(/(?<=\.\.\/|checkout, ')docs\/[\w-]+\.md/g) ?? [];
    for (const page of pages) expect(Object.keys(suite.inputs), suite.taskId).toContain(`../../${page}`);
  }
});
