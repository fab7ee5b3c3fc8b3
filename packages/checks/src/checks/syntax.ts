import { decode, isUtf16 } from '../encoding.ts';
import type { CheckedFile } from '../files.ts';
import { type CheckFinding, type Problem, toFindings } from '../finding.ts';

/** Each parser is a module of its own, which a bundle keeps in a file of its own. */
const PARSERS = {
  json: () => import('../parsers/json.ts'),
  yaml: () => import('../parsers/yaml.ts'),
  toml: () => import('../parsers/toml.ts'),
  xml: () => import('../parsers/xml.ts'),
};

function parseOrGiveUp(parse: () => Problem[]): Problem[] {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return [{ message: "nested too deeply to be checked; flatten it, or leave it out of the hook's `files`" }];
  }
}

/** What the line of a syntax error may show that the parser's own words would hide. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^```/, 'a Markdown code fence; remove it'],
  [/^\s*\{[{%]/, "template syntax; leave a template out of the hook's `files`"],
  [/\r(?!$)/, 'a lone CR; save the file with LF or CRLF'],
  [/[\u00a0\u200b\ufeff]/, 'an invisible character, such as a no-break space; type it again'],
  [/(^|[\s:=,[{])[“”‘’]/, 'curly quotes; use straight ones'],
];

function withCause(text: string, problem: Problem): Problem {
  const { offset, message } = problem;
  if (offset === undefined || !message.endsWith('; correct the syntax')) return problem;
  if (text.trim() === '') return { offset, message: 'the file is empty; give it content, or remove it' };
  const [line = ''] = text.slice(text.slice(0, offset).lastIndexOf('\n') + 1).split('\n', 1);
  const cause = CAUSES.find(([pattern]) => pattern.test(line))?.[1];
  return cause ? { offset, message: message.replace(/; correct the syntax$/, `; the line has ${cause}`) } : problem;
}

/** Loads a parser, and gives the function that checks one file with it. */
export async function syntaxCheck(
  format: keyof typeof PARSERS,
): Promise<(bytes: string, file: CheckedFile) => CheckFinding[]> {
  const { findProblems } = await PARSERS[format]();
  return (bytes, { path }) => {
    const declared = format === 'xml' ? /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(bytes)?.[1] : undefined;
    // .NET declares UTF-16 in files that it then saves as UTF-8.
    const encoding = declared && !/^utf-?16/i.test(declared) ? declared : 'UTF-8';
    const notEncoded = [{ path, message: `not valid ${encoding}; save it as UTF-8` }];
    if (format === 'toml' && isUtf16(bytes)) return notEncoded;
    let text: string;
    try {
      text = decode(bytes, { encoding, fatal: true });
    } catch {
      return notEncoded;
    }
    const problems = parseOrGiveUp(() => findProblems(text, path)).map((problem) => withCause(text, problem));
    return toFindings(path, text, problems);
  };
}
