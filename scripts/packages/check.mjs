// Installs hookline in every way that the docs name, outside the checkout, and uses it. The checks run side by side.
// An argument chooses those that have it in their title.
import { checkDevDependency, MANAGERS, prepareManagers } from './dev-dependency.mjs';
import { checkGlobal, packClone, publishSource } from './installs.mjs';
import { checkLibraries } from './libraries.mjs';
import { checkTeammate, TEAMS } from './teammate.mjs';

const url = await publishSource();
let packing;
let preparing;
const tarball = () => (packing ??= packClone(url));
const managers = () => (preparing ??= tarball().then(prepareManagers));

const CHECKS = {
  'the tarball of a fresh clone, installed globally': async () => checkGlobal('tarball', await tarball()),
  'a Git URL, installed globally': () => checkGlobal('git-url', '--install-links', `git+${url}`),
  ...Object.fromEntries(
    Object.keys(MANAGERS).map((name) => [
      `a dev dependency under ${name}`,
      async () => checkDevDependency(name, await managers()),
    ]),
  ),
  ...Object.fromEntries(
    Object.keys(TEAMS).map((name) => [
      `a teammate's clone under ${name}`,
      async () => checkTeammate(name, await managers()),
    ]),
  ),
  'each @hookline/* package in an empty project': checkLibraries,
};

const chosen = Object.entries(CHECKS).filter(([title]) => title.includes(process.argv[2] ?? ''));
if (chosen.length === 0) throw new Error(`no check has '${process.argv[2]}' in its title`);

await Promise.all(
  chosen.map(async ([title, check]) => {
    try {
      await check();
      console.log(`ok: ${title}`);
    } catch (error) {
      console.error(`error: ${title}\n${error.message}\n`);
      process.exitCode = 1;
    }
  }),
);
