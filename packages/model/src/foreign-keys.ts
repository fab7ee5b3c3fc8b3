/** Our keys, each with its names in lefthook, pre-commit, lint-staged and hk. */
// biome-ignore format: a table reads best with one row a line
const ROWS: readonly (readonly [ours: string, theirs: string])[] = [
  ['command', 'run entry cmd script exec check'],
  ['event', 'stage stages on hook'],
  ['files', 'glob globs include pattern patterns match'],
  ['files = !<glob>', 'exclude excludes ignore'],
  ['types', 'filetypes typesor'],
  ['dir', 'root cwd workdir workingdirectory'],
  ['fix', 'stagefixed'],
  ['passFiles', 'passfilenames'],
  ['order', 'priority'],
  ['after', 'depends dependson needs'],
  ['branch', 'only'],
  ['error = stop', 'failfast'],
  ['workspace', 'workspaceindicator'],
  ['split', 'batch'],
];

const OURS = new Map(ROWS.flatMap(([ours, theirs]) => theirs.split(' ').map((key) => [key, ours])));

/** Our key for another manager's key, such as `command` for `run`. */
export const ownKeyFor = (key: string): string | undefined => OURS.get(key.toLowerCase().replace(/[-_]/g, ''));
