import { join } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import {
  dependenciesOf,
  installerOf,
  installStep,
  packageFolders,
  scriptCommand,
  scriptsOf,
  withScripts,
} from '../node-package.ts';
import { nearestWith, outermost, type Survey } from '../survey.ts';
import type { Obstacle, Use } from '../tool.ts';

/** npm's own `echo "Error: no test specified" && exit 1`, and what people put in its place. */
const PLACEHOLDER = /^\s*((echo\b("[^"]*"|'[^']*'|[^&;|"'])*|exit \d+|true|false|:)\s*(&&|;|$)\s*)*$/;
const WATCHES =
  /\s--(watch|watchAll|watch-all|ui)(=true)?(?=\s|$)(?! false)|\b(vitest|mocha|ava|tsc)\b[^&;|\n]*\s-w\b|\bvitest (watch|dev)\b|\b(nodemon|cypress open)\b/;
/** These watch unless `CI` is set. Vitest watches only with a terminal as its stdin, which the hook does not get. */
const WATCHES_OUTSIDE_CI = /\b(react-scripts|craco|react-app-rewired) test\b/;
const ANGULAR = /\bng test\b(?!.*--(no-watch|watch[= ]false))/;
const KARMA = /\bkarma start\b(?!.*--single-run)/;

/** Whether shell text waits for changes, and so never ends. */
export const watches = (text: string): boolean => WATCHES.test(text);

function useOf(survey: Survey, folder: string): Use | Obstacle {
  const scripts = scriptsOf(survey, folder);
  const textOf = (name: string): string => withScripts(survey, folder, scripts.get(name) ?? '');
  const name = ['test', 'test:ci', 'test:run', 'test:once'].find((one) => scripts.has(one) && !watches(textOf(one)));
  if (name === undefined) return { folder, why: 'it watches for changes, and would never end; add a "test:ci" script' };
  const last = scripts.get(name)?.split(/&&|;/).at(-1) ?? '';
  const once = ANGULAR.test(last) ? '--watch=false' : KARMA.test(last) ? '--single-run' : undefined;
  const command = scriptCommand(survey, folder, name);
  return {
    folder,
    marker: 'package.json',
    command: once ? `${command}${command.startsWith('npm') ? ' --' : ''} ${once}` : command,
    env: WATCHES_OUTSIDE_CI.test(textOf(name)) ? ['CI=true'] : undefined,
    missing: isInstalled(survey, folder) ? undefined : installStep(survey, folder),
  };
}

function isInstalled(survey: Survey, folder: string): boolean {
  const [first] = Object.keys(dependenciesOf(survey, folder));
  return (
    first === undefined ||
    nearestWith(survey, folder, join('node_modules', first, 'package.json')) !== undefined ||
    hasFile(survey, join(installerOf(survey, folder).root, '.pnp.cjs'))
  );
}

/** The outermost packages that have tests. Those of the top run on every push, and others when their folder changed. */
export function findTestScript(survey: Survey): (Use | Obstacle)[] {
  const tested = packageFolders(survey)
    .filter((folder) => !PLACEHOLDER.test(scriptsOf(survey, folder).get('test') ?? ''))
    .map((folder) => ({ folder }));
  return outermost(tested).map(({ folder }) => ({ ...useOf(survey, folder), files: folder === '' ? [] : ['*'] }));
}
