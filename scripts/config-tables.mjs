// The generated tables of the manual, from those of the code.
import { TOOLS } from '../packages/migrate/dist/init/tools.js';
import { BUILTINS, EVENTS, HOOK_SETTINGS, HOOKCMD_KEYS } from '../packages/model/dist/index.js';

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');

/** Help is plain text, in which Markdown would take `*` for emphasis and `<name>` for a tag. */
const plain = (text) => text.replace(/[*<]/g, '\\$&');

function keyRow(name, { type, repeats, default: usual, help }) {
  const takes = type.accepts === 'true or false' ? 'boolean' : type.accepts;
  return [`\`${name}\``, takes + (repeats ? '; repeats' : '') + (usual ? ` (${usual})` : ''), plain(help)];
}

const keyTable = (title, prefix, keys) =>
  table(
    [title, 'Takes (default)', 'Meaning'],
    [...keys].map(([name, facts]) => keyRow(prefix + name, facts)),
  );

const COVERED = { wanted: 'covered on demand', never: 'never covered' };

function eventRow([event, facts]) {
  const traits = [
    facts.vetoes ? 'can put it off, silently' : facts.blocks && 'blocks',
    facts.stdin === 'whole' && 'stdin',
    facts.stdin === 'protocol' && 'one hook only',
    facts.editsMessage ? 'edits a message' : facts.serial && 'serial',
    facts.files && `${facts.files} files`,
    COVERED[facts.covered],
  ];
  return [facts.args ? `${event} \`${facts.args}\`` : event, facts.when, traits.filter(Boolean).join(', ')];
}

function toolTable(isListed) {
  const rows = TOOLS.filter((tool) => tool.command && isListed(tool)).map(({ command, signs }) => [
    `\`${command}\``,
    signs,
  ]);
  return table(['Command', 'Recognised by'], rows);
}

function builtinRow([name, { help, option, files = [], maxSize }]) {
  const names = files.map((glob) => `\`${glob}\``).join(', ');
  const what = help + (names && `, in ${names}`) + (option ? `. Takes ${option.help}` : '');
  return [`\`${name}\``, what, maxSize ?? ''];
}

const TABLES = {
  builtins: table(['Check', 'What it does', 'Limit, MiB'], [...BUILTINS].map(builtinRow)),
  fixers: toolTable(({ keys }) => keys.fix),
  commitChecks: toolTable(({ keys, event }) => !keys.fix && event !== 'pre-push'),
  pushChecks: toolTable(({ event }) => event === 'pre-push'),
  keys: keyTable('`hookcmd.<name>.`', '', HOOKCMD_KEYS),
  settings: keyTable('Setting', 'hook.', HOOK_SETTINGS),
  events: table(['Event and arguments', 'Fires', 'Notes'], [...EVENTS].map(eventRow)),
};

/** Fills each `<!-- generated: name -->` part of a page. */
export const withConfigTables = (page) =>
  page.replace(
    /(<!-- generated: (\w+) -->\n).*?(<!-- end -->)/gs,
    (_, start, name, end) => `${start}\n${TABLES[name]}\n${end}`,
  );
