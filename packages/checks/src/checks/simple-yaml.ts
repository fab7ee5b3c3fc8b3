// The YAML library takes 150 ms for a lock file, and most files use little of the language. This passes those files in a
// few milliseconds. It never refuses: whatever it does not recognise goes to the library, and a seeded test holds it to that.

const QUOTED = String.raw`'[^']*'|"[^"\\]*"`;
const PLAIN = String.raw`(?:[\w./$^~(<=+]|-(?=\S))(?:[^\s:]|:(?=\S)| +(?=[^\s#]))*`;
const FLOW_ITEM = String.raw`(?:${QUOTED}|[\w./^~][\w./^~+=@|<>* -]*)`;
const FLOW_PAIR = String.raw`\w+: ${FLOW_ITEM}`;
const FLOW = String.raw`\[ *(?:${FLOW_ITEM}(?:, *${FLOW_ITEM})* *)?\]|\{ *(?:${FLOW_PAIR}(?:, *${FLOW_PAIR})* *)?\}`;
/** `- key: value # comment`, of which any part may be missing. */
const LINE = new RegExp(
  `^(- +|-$)?(?:(${QUOTED}|${PLAIN}):(?: +|$))?(${QUOTED}|${PLAIN}|${FLOW}|[|>][+-]?)? *(?:(?<= )#.*)?$`,
);
/** A tab, a lone CR, a control character, or a byte order mark. */
const UNUSUAL = /[^\n\r -~\xa0-\ufefe\uff00-\ufffd]|\r(?!\n)/;
/** YAML limits a key to 1,024 characters. */
const MAX_LINE = 1000;
const MAX_DEPTH = 100;

/** A mapping or, without `keys`, a sequence. */
interface Collection {
  readonly indent: number;
  readonly keys: Set<string> | undefined;
}

/** Makes the collection of an entry the last one of `stack`. `mayNest` says that the entry before it lacks a value so far. */
function enter(stack: Collection[], indent: number, isMapping: boolean, mayNest: boolean): boolean {
  let last = stack.at(-1);
  // A sequence may stand at the indent of its key.
  if (mayNest && (!last || indent > last.indent || (indent === last.indent && last.keys && !isMapping))) {
    return stack.push({ indent, keys: isMapping ? new Set() : undefined }) < MAX_DEPTH;
  }
  while (last && (last.indent > indent || (last.indent === indent && isMapping && !last.keys))) {
    stack.pop();
    last = stack.at(-1);
  }
  return last?.indent === indent && isMapping === (last.keys !== undefined);
}

/** The index of the line after the block scalar that starts at `first`. Undefined if it is empty or starts with a blank line. */
function endOfBlock(lines: readonly string[], first: number, parentIndent: number): number | undefined {
  const indent = lines[first]?.search(/[^ ]/) ?? -1;
  if (indent <= parentIndent) return undefined;
  const isInside = (line: string | undefined): boolean => line !== undefined && !/[^ ]/.test(line.slice(0, indent));
  let end = first;
  while (isInside(lines[end])) end++;
  return end;
}

function repeatsKey(flowMapping: string): boolean {
  const keys = flowMapping.match(/\w+: /g) ?? [];
  return new Set(keys).size < keys.length;
}

/** Whether a text is sound YAML of block mappings, block sequences, block scalars and values of one line. */
export function isSimpleYaml(text: string): boolean {
  if (UNUSUAL.test(text)) return false;
  const lines = text.split(/\r?\n/);
  let stack: Collection[] = [];
  let mayNest = true;
  for (let at = 0; at < lines.length; ) {
    const line = lines[at++] ?? '';
    const indent = line.search(/[^ ]/);
    if (indent < 0 || line[indent] === '#') continue;
    if (line === '---') {
      stack = [];
      mayNest = true;
      continue;
    }
    if (line.length > MAX_LINE || /^(---|\.\.\.)/.test(line)) return false;
    const [, dash = '', key, value] = LINE.exec(line.slice(indent)) ?? [];
    if (!dash && key === undefined) return false;
    if (dash && !enter(stack, indent, false, mayNest)) return false;
    if (key !== undefined) {
      if (!enter(stack, indent + dash.length, true, mayNest || dash !== '')) return false;
      const name = /^['"]/.test(key) ? key.slice(1, -1) : key;
      const keys = stack.at(-1)?.keys;
      if (keys?.has(name)) return false;
      keys?.add(name);
    }
    mayNest = value === undefined;
    if (value?.startsWith('{') && repeatsKey(value)) return false;
    if (value && /^[|>]/.test(value)) {
      const end = endOfBlock(lines, at, stack.at(-1)?.indent ?? 0);
      if (end === undefined) return false;
      at = end;
    }
  }
  return true;
}
