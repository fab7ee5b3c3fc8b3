import { cpSync, linkSync, mkdirSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '../../packages/testing/sandbox.ts';
import { project, sh, trial } from './trial.ts';

const PACKAGES = join(import.meta.dirname, 'npm/node_modules');
const IGNORED = 'node_modules\ndist\n.next\n.turbo\nnext-env.d.ts\n*.tsbuildinfo\n';

/** Hard links are quicker than a copy, but need one file system. */
function duplicate(from, to) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) duplicate(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else {
      try {
        linkSync(source, target);
      } catch {
        cpSync(source, target);
      }
    }
  }
}

function npmProject(repo, files) {
  project(repo, { '.gitignore': IGNORED, 'package.json': { name: 'app', private: true }, ...files });
  duplicate(PACKAGES, repo.path('node_modules'));
  repo.env.PATH = `${repo.path('node_modules/.bin')}:${repo.env.PATH}`;
}

test('next build', async ({ repo }) => {
  npmProject(repo, {
    'package-lock.json': {},
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.js': 'export default () => <p>Hello</p>;',
  });
  await trial(repo, {
    command: 'ls -A .next/cache 2>/dev/null | sed "s/^/kept: /"; next build',
    isWarm: /^kept: /m,
    error: ['app/page.js', 'export { default } from "./missing.js";', /Module not found/],
  });
});

test('Vitest with jsdom and a setup file from a package', async ({ repo }) => {
  npmProject(repo, {
    'vitest.config.mjs':
      'export default { test: { environment: "jsdom", setupFiles: ["@testing-library/jest-dom/vitest"] } };',
    'text.js': 'export default "Hello";',
    'text.test.js': `import { expect, test } from "vitest"; import text from "./text.js";
      test("text", () => { document.body.append(text); expect(document.body).toHaveTextContent("Hello"); });`,
  });
  await trial(repo, { command: 'vitest run', error: ['text.js', 'export default "Bye";', /toHaveTextContent/] });
});

test("Express's sendFile", async ({ repo }) => {
  npmProject(repo, {
    'index.html': 'Hello',
    'test.js': `const app = require("express")().get("/", (_, response) => response.sendFile(__dirname + "/index.html"));
      const server = app.listen(0, "127.0.0.1", async () => {
        const response = await fetch("http://127.0.0.1:" + server.address().port);
        require("assert").equal(await response.text(), "Hello");
        process.exit();
      });`,
  });
  await trial(repo, { command: 'node test.js', error: ['index.html', 'Bye', /AssertionError/] });
});

test('tsc with declaration, for a type that comes from a package of a package', async ({ repo }) => {
  const compilerOptions = { declaration: true, incremental: true, outDir: 'dist', module: 'nodenext' };
  npmProject(repo, {
    'tsconfig.json': { compilerOptions: { ...compilerOptions, types: [], skipLibCheck: true }, files: ['app.ts'] },
    'app.ts': 'import express from "express"; export const app = express();',
  });
  await trial(repo, {
    command: 'tsc && test -f dist/app.d.ts',
    error: ['app.ts', 'export const app: number = "";', /TS2322/],
  });
});

test('jest', async ({ repo }) => {
  npmProject(repo, {
    'sum.js': 'module.exports = (a, b) => a + b;',
    'sum.test.js': 'test("sum", () => expect(require("./sum")(1, 2)).toBe(3));',
  });
  await trial(repo, { command: 'jest', error: ['sum.js', 'module.exports = (a, b) => a - b;', /Received: -1/] });
});

async function pnpmWorkspace(repo, dependenciesMeta) {
  repo.env.PATH = `${join(PACKAGES, '.bin')}:${repo.env.PATH}`;
  const { stdout: version } = await repo.run('pnpm', ['--version']);
  project(repo, {
    '.gitignore': IGNORED,
    'package.json': { name: 'root', private: true, packageManager: `pnpm@${version}` },
    'pnpm-workspace.yaml': 'packages: [packages/*]\nverifyDepsBeforeRun: install\n',
    'turbo.json': { tasks: { build: { dependsOn: ['^build'], outputs: ['dist/**'] } } },
    'packages/lib/package.json': { name: 'lib', version: '1.0.0', scripts: { build: 'node index.js' } },
    'packages/lib/index.js': 'module.exports = 1;',
    'packages/app/package.json': {
      name: 'app',
      dependencies: { lib: 'workspace:*' },
      dependenciesMeta,
      scripts: { build: 'node build.js' },
    },
    'packages/app/build.js': `require("assert").equal(require("lib"), 1);
      require("fs").mkdirSync("dist", { recursive: true });
      require("fs").writeFileSync("dist/out", "built");`,
  });
  await sh(repo, 'pnpm install');
}

const LIB_ERROR = ['packages/lib/index.js', 'module.exports = 2;', /AssertionError/];

test.for([{}, { lib: { injected: true } }])('a pnpm workspace with %j', async (meta, { repo }) => {
  await pnpmWorkspace(repo, meta);
  await trial(repo, { command: 'pnpm -r run build', error: LIB_ERROR });
});

test('turbo', async ({ repo }) => {
  await pnpmWorkspace(repo, {});
  await trial(repo, {
    command: 'turbo run build && test -f packages/app/dist/out',
    isWarm: /FULL TURBO/,
    error: LIB_ERROR,
  });
});
