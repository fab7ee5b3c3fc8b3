import { join } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import {
  dependenciesOf,
  expandScripts,
  installerOf,
  installStep,
  packageFolders,
  scriptCommand,
  scriptsOf,
} from '../node-package.ts';
import { nearestWith, outermost, type ProjectScan } from '../scan.ts';
import type { Skipped, Usage } from '../tool.ts';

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

function testUsage(scan: ProjectScan, folder: string): Usage | Skipped {
  const scripts = scriptsOf(scan, folder);
  const textOf = (name: string): string => expandScripts(scan, folder, scripts.get(name) ?? '');
  const name = ['test', 'test:ci', 'test:run', 'test:once'].find((one) => scripts.has(one) && !watches(textOf(one)));
  if (name === undefined) return { folder, why: 'it watches for changes, and would never end; add a "test:ci" script' };
  const last = scripts.get(name)?.split(/&&|;/).at(-1) ?? '';
  const once = ANGULAR.test(last) ? '--watch=false' : KARMA.test(last) ? '--single-run' : undefined;
  const command = scriptCommand(scan, folder, name);
  return {
    folder,
    marker: 'package.json',
    command: once ? `${command}${command.startsWith('npm') ? ' --' : ''} ${once}` : command,
    env: WATCHES_OUTSIDE_CI.test(textOf(name)) ? ['CI=true'] : undefined,
    missing: isInstalled(scan, folder) ? undefined : installStep(scan, folder),
  };
}

function isInstalled(scan: ProjectScan, folder: string): boolean {
  const [first] = Object.keys(dependenciesOf(scan, folder));
  return (
    first === undefined ||
    nearestWith(scan, folder, join('node_modules', first, 'package.json')) !== undefined ||
    hasFile(scan, join(installerOf(scan, folder).root, '.pnp.cjs'))
  );
}

/** The outermost packages with tests. The top's run on every push, others when their folder changes. */
export function findTestScript(scan: ProjectScan): (Usage | Skipped)[] {
  const tested = packageFolders(scan)
    .filter((folder) => !PLACEHOLDER.test(scriptsOf(scan, folder).get('test') ?? ''))
    .map((folder) => ({ folder }));
  return outermost(tested).map(({ folder }) => testUsage(scan, folder));
}
