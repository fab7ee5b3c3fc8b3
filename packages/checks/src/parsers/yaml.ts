import { Composer, type CST, type Document, isScalar, Lexer, Parser, visit } from 'yaml';
import type { Problem } from '../finding.ts';

/** The library's own test for duplicate keys takes quadratic time, and it reports no unknown alias while parsing. */
function keysAndAliases(document: Document): Problem[] {
  const problems: Problem[] = [];
  const anchors = new Set<string>();
  visit(document, {
    Alias(_, { source, range }) {
      if (!anchors.has(source)) problems.push({ offset: range?.[0], message: 'an alias without an anchor; define it' });
    },
    Scalar: (_, { anchor }) => void (anchor && anchors.add(anchor)),
    Seq: (_, { anchor }) => void (anchor && anchors.add(anchor)),
    Map(_, { anchor, items }) {
      if (anchor) anchors.add(anchor);
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key) || key.source === '<<') continue;
        // As numbers, the versions 3.1 and 3.10 would be one key.
        const name = typeof key.value === 'string' ? key.value : `\0${key.source}`;
        const message = `duplicate key ${JSON.stringify(key.source?.slice(0, 60))}; remove one`;
        if (seen.has(name)) problems.push({ offset: key.range?.[0], message });
        seen.add(name);
      }
    },
  });
  return problems.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
}

const MAX_DEPTH = 500;

/** Left alone, the parser would read all of a file that is nested too deeply before it gave up. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_DEPTH) throw new RangeError();
  }
  yield* parser.end();
}

/** A template of Helm, Jinja or conda becomes YAML only when it is filled in. */
const isTemplate = (text: string, path: string): boolean =>
  /(^|\/)(templates\/|meta\.yaml$)/.test(path) && /(?<!\$)\{[{%]/.test(text);

export function findProblems(text: string, path: string): Problem[] {
  if (isTemplate(text, path)) return [];
  // YAML takes a lone CR for a line ending, and the library does not.
  const tokens = tokensOf(text.replace(/\r(?!\n)/g, '\n'));
  const documents = [...new Composer({ uniqueKeys: false }).compose(tokens, true, text.length)];
  const [error] = documents.flatMap((document) => document.errors);
  if (!error) return documents.flatMap(keysAndAliases);
  // After a colon, the library quotes the text.
  return [
    { offset: error.pos[0], message: `bad YAML: ${error.message.replace(/(?<! ): \S.*/s, '')}; correct the syntax` },
  ];
}
