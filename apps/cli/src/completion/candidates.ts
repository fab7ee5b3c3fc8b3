import { EVENTS } from '@hookline/model';
import type { LoadedCommand } from '../frame/command.ts';
import { flagName } from '../frame/options.ts';
import type { HelpRow } from '../help/describe.ts';

/**
 * The completions for each position: `commands`, `<command> -` (its flags), `<command> <flag>` (the flag's value),
 * `<command> <n>` (an argument), `<command> rest` or `@events`. The shell's script expands a candidate such as
 * `@files`.
 */
export type Candidates = readonly (readonly [place: string, candidates: readonly HelpRow[]])[];

function candidatesOf({ name, command: { args, flags = {}, completes } }: LoadedCommand): Candidates {
  const values = (key: string, choices: readonly string[] | undefined): HelpRow[] => {
    const source = choices ?? completes[key] ?? 'nothing';
    return typeof source === 'string' ? [[`@${source}`, '']] : source.map((choice) => [choice, '']);
  };
  const shown = Object.entries(flags).filter(([, { hidden }]) => !hidden);
  const flagRows = shown.flatMap(([key, flag]) => {
    const forms = flag.type === 'boolean' && flag.allowNo ? [key, `no-${key}`] : [key];
    return forms.map((form): HelpRow => [flagName(form), flag.description ?? '']);
  });
  return [
    [`${name} -`, [...flagRows, ['--help', 'explain this command']]],
    ...shown.flatMap(([key, flag]): Candidates => {
      if (flag.type !== 'option') return [];
      return [key, ...(flag.char ?? '')].map((form) => [`${name} ${flagName(form)}`, values(key, flag.options)]);
    }),
    ...Object.entries(args).map(
      ([key, arg], index) => [`${name} ${arg.multiple ? 'rest' : index + 1}`, values(key, arg.options)] as const,
    ),
  ];
}

/** The completions of all commands. */
export const allCandidates = (commands: readonly LoadedCommand[]): Candidates => [
  ['commands', commands.map(({ name, summary }) => [name, summary])],
  [' -', Object.entries({ '--help': 'list the commands', '--version': 'print the version' })],
  ['@events', [...EVENTS].map(([event, { when }]) => [event, when])],
  ...commands.flatMap(candidatesOf),
];
