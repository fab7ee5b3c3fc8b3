import { EVENTS } from '@hookline/model';
import type { Described } from '../frame/command.ts';
import { spell } from '../frame/options.ts';
import type { Row } from '../help/describe.ts';

/**
 * What to offer at each place on a command line. A place is `commands`, `<command> -` for its flags,
 * `<command> <flag>` for the value of a flag that takes one, `<command> <n>` for an argument, `<command> rest` for all
 * further ones, or `@events`. A lone offer that starts with `@` is left to the shell's script.
 */
export type Offers = readonly (readonly [place: string, offers: readonly Row[]])[];

function offersOf({ name, command: { args, flags = {}, completes } }: Described): Offers {
  const values = (key: string, choices: readonly string[] | undefined): Row[] => {
    const offer = choices ?? completes[key] ?? 'nothing';
    return typeof offer === 'string' ? [[`@${offer}`, '']] : offer.map((choice) => [choice, '']);
  };
  const shown = Object.entries(flags).filter(([, { hidden }]) => !hidden);
  const flagRows = shown.flatMap(([key, flag]) => {
    const forms = flag.type === 'boolean' && flag.allowNo ? [key, `no-${key}`] : [key];
    return forms.map((form): Row => [spell(form), flag.description ?? '']);
  });
  return [
    [`${name} -`, [...flagRows, ['--help', 'explain this command']]],
    ...shown.flatMap(([key, flag]): Offers => {
      if (flag.type !== 'option') return [];
      return [key, ...(flag.char ?? '')].map((form) => [`${name} ${spell(form)}`, values(key, flag.options)]);
    }),
    ...Object.entries(args).map(
      ([key, arg], index) => [`${name} ${arg.multiple ? 'rest' : index + 1}`, values(key, arg.options)] as const,
    ),
  ];
}

/** The offers of the whole command table. */
export const allOffers = (commands: readonly Described[]): Offers => [
  ['commands', commands.map(({ name, summary }) => [name, summary])],
  [
    ' -',
    [
      ['--help', 'list the commands'],
      ['--version', 'print the version'],
    ],
  ],
  ['@events', [...EVENTS].map(([event, { when }]) => [event, when])],
  ...commands.flatMap(offersOf),
];
