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
    return toFindings(
      path,
      text,
      parseOrGiveUp(() => findProblems(text, path)),
    );
  };
}
