import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HOOKLINE, hasTerminal, onTerminal } from '@hookline/testing/terminal';
import { expect, onTestFinished } from 'vitest';
import { COPY, hook, publish, script, TEAM, test, useSet, workTree } from './fixture.ts';

/** Skips the test on a Git that was built without curl. */
const httpTest = test.extend({
  http: [
    async ({ sandbox, skip }, use) => {
      skip(!existsSync(join((await sandbox.top.git('--exec-path')).stdout, 'git-remote-http')));
      await use(true);
    },
    { auto: true },
  ],
});

/** Starts an HTTP server on loopback for this test, and gives its URL. */
async function listen(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Serves the sandbox's repositories with `git http-backend`. `admit` sees each request with its body first. */
const serveGit = (sandbox, admit = () => true) =>
  listen(async (request, response) => {
    const input = Buffer.concat(await request.toArray());
    if (!(await admit(request, String(input)))) return response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end();
    const [PATH_INFO, QUERY_STRING = ''] = request.url.split('?');
    const env = {
      ...{ PATH_INFO, QUERY_STRING, GIT_PROJECT_ROOT: sandbox.root, GIT_HTTP_EXPORT_ALL: '1' },
      ...{
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers['content-type'],
        GIT_PROTOCOL: request.headers['git-protocol'],
      },
    };
    const output = Buffer.from(
      (await sandbox.top.run('git', ['http-backend'], { env, input, encoding: 'buffer', stripFinalNewline: false }))
        .stdout,
    );
    const end = output.indexOf('\r\n\r\n');
    const headers = Object.fromEntries(
      output
        .toString('latin1', 0, end)
        .split('\r\n')
        .map((line) => line.split(': ')),
    );
    response.writeHead(Number.parseInt(headers.Status ?? '200', 10), headers).end(output.subarray(end + 4));
  });

httpTest(
  "the fetch is shallow, with the repository's own credential helper and insteadOf",
  async ({ repo, org, sandbox }) => {
    let asked = '';
    const url = await serveGit(sandbox, ({ headers }, body) => {
      asked += body;
      return headers.authorization === `Basic ${btoa('me:secret')}`;
    });
    const alias = `file://${sandbox.root}/alias/`;
    await repo.config({
      [`url.${url}/.insteadOf`]: alias,
      'credential.helper': '!echo username=me; echo password=secret; :',
    });
    await publish(org);
    await useSet(repo, `${alias}org`);
    expect(asked).toContain('deepen 1');
    expect(repo.read(TEAM)).toContain(`url = ${alias}org\n`);
    expect((await repo.git('count-objects')).stdout).toMatch(/^0 objects/);
    expect(readdirSync(sandbox.env.TMPDIR)).toEqual([]);
  },
);

httpTest('a server of plain files, which has no shallow fetch, will do', async ({ repo, org }) => {
  await org.git('update-server-info');
  const url = await listen((request, response) => {
    const path = `.git${request.url.split('?')[0]}`;
    if (org.exists(path)) response.end(readFileSync(org.path(path)));
    else response.writeHead(404).end();
  });
  await useSet(repo, url, '--name', 'org');
  expect(repo.read(`${COPY}/hookset/greet`)).toBe(script('echo v1'));
});

httpTest('a lost connection gives one message, and changes nothing', async ({ repo }) => {
  const url = await listen((request) => request.socket.destroy());
  const { exitCode, stderr } = await repo.hookline('use', `${url}/org`, '--yes');
  expect(exitCode).toBe(128);
  expect(stderr).toMatch(/^fatal: cannot fetch http:.*: unable to access .*\nhint: .*$/);
  expect(workTree(repo)).toEqual([]);
});

test('a URL with a password is refused before any request, and is not printed', async ({ repo }) => {
  let requests = 0;
  const url = await listen((_, response) => response.end(String(requests++)));
  const { stderr } = await repo.hookline('use', `${url.replace('//', '//me:secret@')}/org`, '--yes');
  expect(stderr).toContain('has a password');
  expect(stderr).not.toContain('secret');
  expect(requests).toBe(0);
});

httpTest.skipIf(!hasTerminal)('a slow fetch shows its progress on a terminal', async ({ repo, org: _, sandbox }) => {
  const url = await serveGit(sandbox, () => sleep(300, true));
  const { shown } = await onTerminal(repo, `${HOOKLINE} use ${url}/org --yes`).end();
  expect(shown).toMatch(/^Fetching http.*Receiving objects/s);
});

test('a URL or a ref is never an option, also from the team file', async ({ repo, org }) => {
  const option = `--upload-pack=touch ${repo.path('../marker')}`;
  expect((await repo.hookline('use', '--name', 'org', '--', option)).stderr).toContain('is not a URL');
  expect((await repo.hookline('use', org.dir, `--ref=${option}`)).stderr).toContain('is not the name of a branch');
  repo.write(TEAM, `[hookset "org"]\n\turl = ${option}\n`);
  expect((await repo.hookline('update')).stderr).toContain('is not a URL');
  expect(repo.exists('../marker')).toBe(false);
});

test.for([0, 2])('an older commit is taken by its id, whole or short (protocol %i)', async (version, { repo, org }) => {
  await repo.config({ 'protocol.version': version });
  const commit = await publish(org);
  await publish(org, { 'hookset/greet': script('echo v2') });
  await useSet(repo, org, '--ref', commit);
  await useSet(repo, org, '--ref', commit.slice(0, 8), '--name', 'short');
  expect(repo.read(TEAM).split(`commit = ${commit}`)).toHaveLength(3);
});

test('a set in a SHA-256 repository is taken', async ({ repo, sandbox }) => {
  const set = await sandbox.init('long', '--object-format=sha256');
  const commit = await publish(set, { 'hookset.gitconfig': hook('a', 'true') });
  await useSet(repo, set);
  expect(repo.read(TEAM)).toContain(`commit = ${commit}`);
});

test("a set's bytes arrive as they were committed, whatever its attributes say", async ({ repo, org }) => {
  await repo.config({ 'filter.mine.smudge': 'echo filtered', 'core.autocrlf': true }, 'global');
  await publish(org, { '.gitattributes': 'greet filter=mine export-ignore\n' });
  await useSet(repo, org);
  expect(repo.read(`${COPY}/hookset/greet`)).toBe(script('echo v1'));
});
