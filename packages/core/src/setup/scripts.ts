import { digest, readIfPresent } from '@hookline/config/internal';
import { findScripts, type Script } from '@hookline/legacy';
import { lfsStandIn, scriptHook, standInHook, withDisplaced, withoutReplaced } from '@hookline/legacy/internal';
import type { Definition, Diagnostic, Plan } from '@hookline/model';
import { parseGitBoolean, skip } from '@hookline/model/internal';
import { modelOf, type Setup } from './setup.ts';

/** The approval of a hooks-directory script covers its content, not its path. */
export function scriptDefinition(event: string, { path }: Script): Definition {
  const value = digest(readIfPresent(path) ?? '');
  return { name: `${event} script`, scope: 'local', entries: [{ scope: 'local', origin: path, key: 'sha256', value }] };
}

function ignoredScript({ path }: Script): Diagnostic {
  const hint = 'make it executable, or set advice.ignoredHook to false';
  return { message: `ignoring ${path}, which is not executable`, hint };
}

/** Appends the hooks-directory script to a plan, or what stands in for the script. */
export function withScripts(setup: Setup, plan: Plan, trampoline?: string): Plan {
  const { event } = plan;
  const { repository, directories, sources } = setup;
  if (!repository || !directories) return plan;
  const { settings } = modelOf(setup);
  const found = withDisplaced(findScripts(directories, event, trampoline), repository, modelOf(setup), event);
  const scripts = withoutReplaced(found, repository, modelOf(setup), event);
  const isAllowed = (script: Script): boolean =>
    !script.local ||
    settings.localHooks === 'yes' ||
    (settings.localHooks === 'trusted' && (!script.executable || setup.approvals.has(scriptDefinition(event, script))));
  const allowed = scripts.filter(isAllowed);
  const hooks = found
    .filter(({ executable }) => executable)
    .map((script) => {
      const hook = scriptHook(script, settings);
      if (!scripts.includes(script)) return skip(hook, 'replaced');
      return allowed.includes(script) ? hook : skip(hook, settings.localHooks === 'no' ? 'untrusted' : 'unapproved');
    });
  const standIn = lfsStandIn(repository, sources.entries, event, allowed);
  if (standIn) hooks.push(standInHook(standIn, settings));
  const advice = sources.entries.findLast(({ key }) => key === 'advice.ignoredhook');
  const advises = trampoline === undefined && (!advice || parseGitBoolean(advice.value));
  const warnings = advises ? scripts.filter(({ executable }) => !executable).map(ignoredScript) : [];
  return { ...plan, hooks: [...plan.hooks, ...hooks], warnings: [...plan.warnings, ...warnings] };
}
