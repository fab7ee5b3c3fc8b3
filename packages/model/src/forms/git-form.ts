import { badValue, missingCommand, PlanError } from '../diagnostic.ts';
import { type ConfigEntry, describeEntry, splitKey } from '../entry.ts';
import { EVENTS } from '../events.ts';
import { parseVariable } from '../keys.ts';
import { addProperty, applyEventLine, createRegistry, type Registry, subscribedNames } from '../registry.ts';
import { parseGitBoolean, parseGitInteger } from '../values.ts';

/** The `[hook "<name>"]` sections, read as Git 2.55 reads them. */
export interface GitForm extends Registry {
  /** For each event, the names of its hooks in the order in which Git runs them. */
  readonly order: Map<string, string[]>;
  /** The hooks and events whose `enabled` is false. */
  readonly disabled: Set<string>;
  /** The names that Git takes for hooks and not for events. */
  readonly hookNames: Set<string>;
  /** By event, and `hook.jobs` under undefined. -1 is one for each CPU. */
  readonly jobs: Map<string | undefined, { count: number; entry: ConfigEntry }>;
}

function ignore(form: GitForm, entry: ConfigEntry, accepted: string): void {
  const { message, hint } = badValue(entry, accepted);
  form.warnings.push({ message: `ignoring the ${message}`, hint, alsoFromGit: true });
}

function readJobs(form: GitForm, event: string | undefined, entry: ConfigEntry): void {
  if (entry.value === null) return;
  const count = parseGitInteger(entry.value) ?? 0;
  if (count > 0 || count === -1) form.jobs.set(event, { count, entry });
  else ignore(form, entry, 'a positive integer, or -1 for one job for each CPU');
}

/** When an `event` line removes a hook from the order, Git moves the last hook into the gap. */
function reorder({ order, eventsOf }: GitForm, name: string, event: string): void {
  const current = eventsOf.get(name) ?? new Set<string>();
  for (const left of event ? [event].filter((one) => current.has(one)) : current) {
    const names = order.get(left) ?? [];
    const last = names.pop() ?? name;
    if (last !== name) names[names.indexOf(name)] = last;
  }
  if (event && !order.has(event)) order.set(event, []);
  order.get(event)?.push(name);
}

function readEvent(form: GitForm, name: string, event: string, entry: ConfigEntry): void {
  const hint = 'give the section another name';
  if (event && EVENTS.has(name)) {
    throw new PlanError('bad-name', `hook '${name}' has the name of an event (${describeEntry(entry)})`, hint);
  }
  if (event && event === name) {
    const message = `hook '${name}' has the name of its event, so hook.${name}.enabled is ambiguous (${describeEntry(entry)})`;
    form.warnings.push({ message, hint, about: name, alsoFromGit: true });
  }
  reorder(form, name, event);
  applyEventLine(form, name, event, entry);
}

function readSection(form: GitForm, name: string, variable: string, entry: ConfigEntry): void {
  const { value } = entry;
  if (value === null) throw badValue(entry, `a value after '=', as in \`${variable} = true\``);
  if (variable === 'event') readEvent(form, name, value, entry);
  else if (variable === 'jobs') readJobs(form, name, entry);
  else if (variable === 'command') addProperty(form, name, { key: 'command', entry });
  else if (variable === 'enabled') {
    const enabled = parseGitBoolean(value);
    if (enabled) form.disabled.delete(name);
    else if (enabled === false) form.disabled.add(name);
  } else if (variable === 'parallel') {
    if (parseGitBoolean(value) === undefined) ignore(form, entry, 'true or false');
    else addProperty(form, name, { key: 'parallel', entry });
  }
}

/** The last value of `command` or `parallel`. */
export const gitFormValue = (form: GitForm, name: string, key: 'command' | 'parallel'): string | undefined =>
  form.properties.get(name)?.findLast((property) => property.key === key)?.entry.value ?? undefined;

/** An absent `parallel` is false. */
export const isMarkedParallel = (form: GitForm, name: string): boolean =>
  parseGitBoolean(gitFormValue(form, name, 'parallel') ?? '') === true;

function checkCommands(form: GitForm): void {
  for (const [name, entry] of [...form.subscriptions.values()].flatMap((hooks) => [...hooks])) {
    if (gitFormValue(form, name, 'command') !== undefined) continue;
    const error = missingCommand(name, entry);
    if (!form.disabled.has(name)) throw error;
    form.warnings.push({ message: `disabled ${error.message}`, hint: error.hint, about: name, alsoFromGit: true });
  }
}

function warnOfIgnoredKeys(form: GitForm, entries: readonly ConfigEntry[]): void {
  for (const [name, { entry }] of form.jobs) {
    if (name === undefined || !form.hookNames.has(name) || EVENTS.has(name)) continue;
    const message = `'${name}' is a hook, but jobs are set for an event (${describeEntry(entry)})`;
    form.warnings.push({ message, hint: 'set hook.<event>.jobs or hook.jobs', about: name, alsoFromGit: true });
  }
  for (const entry of entries) {
    const { section, name, variable } = splitKey(entry.key);
    if (section !== 'hook' || name === undefined || EVENTS.has(name)) continue;
    if (!parseVariable(variable) || GIT_VARIABLES.has(variable)) continue;
    // `hook.<event>.error` is valid for a custom event too.
    if (variable === 'error' && !form.hookNames.has(name)) continue;
    form.warnings.push({
      message: `${describeEntry(entry)} has no effect, because Git itself runs [hook "${name}"]`,
      hint: `rename the section to [hookcmd "${name}"]`,
      about: name,
    });
  }
}

/** The variables that mean something in a `[hook "<name>"]` section. */
export const GIT_VARIABLES: ReadonlySet<string> = new Set(['command', 'event', 'enabled', 'parallel']);

/** Reads Git's form. Throws where Git 2.55 would die, whichever event it is asked for. */
export function readGitForm(entries: readonly ConfigEntry[], toolEvents: ReadonlySet<string> = new Set()): GitForm {
  const form: GitForm = {
    ...createRegistry(),
    order: new Map(),
    disabled: new Set(),
    hookNames: new Set(),
    jobs: new Map(),
  };
  for (const entry of entries) {
    const { section, name, variable } = splitKey(entry.key);
    if (section !== 'hook') continue;
    if (name !== undefined) readSection(form, name, variable, entry);
    else if (variable === 'jobs') readJobs(form, undefined, entry);
  }
  for (const name of subscribedNames(form)) form.hookNames.add(name);
  for (const name of form.properties.keys()) {
    if (toolEvents.has(name)) continue;
    if (gitFormValue(form, name, 'command') !== undefined || isMarkedParallel(form, name)) form.hookNames.add(name);
  }
  checkCommands(form);
  warnOfIgnoredKeys(form, entries);
  return form;
}
