import { quoteForShell as quote } from '@hookline/core';
import { modelOf, type Setup } from '@hookline/core/internal';
import { asideFolder, belongsToRepository, replacedOn, type ScriptTest, testsFor } from '@hookline/legacy/internal';

function compileTest({ path, signature }: ScriptTest): string {
  const steps = [
    path && `[ "$1" -ef ${quote(path)} ]`,
    signature && `grep -Eqs ${quote(signature.source.replaceAll('\\/', '/'))} "$1"`,
  ];
  return `{ ${steps.filter(Boolean).join(' && ')}; }`;
}

/** Sets the condition under which the runtime passes over the script in `$1`; nothing if no hook has `replaces`. */
export function compileReplaces(setup: Setup, event: string): string[] {
  const { repository, directories } = setup;
  if (!repository || !directories) return [];
  const tests = replacedOn(modelOf(setup), event).flatMap((value) => testsFor(value, repository));
  if (tests.length === 0) return [];
  const shared = [directories.active, directories.original].filter((one) => !belongsToRepository(one));
  const exclusions = shared
    .flatMap(({ path }) => [path, asideFolder(path)])
    .map((path) => `[ "\${1%/*}" != ${quote(path)} ]`);
  return [`hl_replaces=${quote([...exclusions, `{ ${tests.map(compileTest).join(' || ')}; }`].join(' && '))}`];
}
