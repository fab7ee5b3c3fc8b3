// Installs hookline in every way that the docs name, outside the checkout, and uses it. The checks run side by side.
import { checkDevDependency, checkGlobal, packClone, publishSource } from './installs.mjs';
import { checkLibraries } from './libraries.mjs';

const url = await publishSource();
const tarball = packClone(url);

const CHECKS = {
  'the tarball of a fresh clone, installed globally': async () => checkGlobal('tarball', await tarball),
  'a Git URL, installed globally': () => checkGlobal('git-url', '--install-links', `git+${url}`),
  'a dev dependency with a prepare script': async () => checkDevDependency(await tarball),
  'each @hookline/* package in an empty project': checkLibraries,
};

await Promise.all(
  Object.entries(CHECKS).map(async ([title, check]) => {
    try {
      await check();
      console.log(`ok: ${title}`);
    } catch (error) {
      console.error(`error: ${title}\n${error.message}\n`);
      process.exitCode = 1;
    }
  }),
);
