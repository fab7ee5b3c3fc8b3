import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Problem } from '../finding.ts';

/** The files whose tools allow comments and trailing commas. */
const LENIENT = [
  /\.(jsonc|code-workspace|code-snippets)$/i,
  /(^|\/)\.(vscode|devcontainer|zed)\//,
  /(^|[/.-])[jt]sconfig[^/]*\.json$|(^|\/)[jt]sconfigs?\/[^/]*$/,
  /(^|\/)(appsettings|api-extractor)[^/]*\.json$/i,
  /(^|\/)\.(babelrc|eslintrc|jshintrc|markdownlint|mocharc|oxfmtrc|oxlintrc|swcrc)(\.[^/]*)?$/,
  /(^|\/)\.?(angular|cspell|deno|devcontainer|dprint|global|language-configuration|launchSettings|nx)\.json$/,
  /(^|\/)\.?(project|pyrightconfig|renovate|rush|tsdoc|tslint|turbo|typedoc|wrangler)\.json$/,
];

const MESSAGES: Record<string, string> = {
  InvalidCommentToken: 'JSON has no comments; remove it, or name the file *.jsonc',
  EndOfFileExpected: 'bad JSON: text after the end of the value; remove it',
};

export function findProblems(text: string, path: string): Problem[] {
  const isLenient = LENIENT.some((pattern) => pattern.test(path));
  const problems: Problem[] = [];
  const keys: Set<string>[] = [];
  let hasError = false;
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: () => void keys.push(new Set()),
    onObjectEnd: () => void keys.pop(),
    onObjectProperty(key, offset) {
      // npm's convention for a comment is the key "//".
      if (!hasError && key !== '//' && keys.at(-1)?.has(key)) {
        problems.push({ offset, message: `duplicate key ${JSON.stringify(key.slice(0, 60))}; remove one` });
      }
      keys.at(-1)?.add(key);
    },
    // Later errors mostly follow from the first.
    onError(code, offset) {
      if (hasError) return;
      hasError = true;
      const name = printParseErrorCode(code);
      const before = text.slice(0, offset).trimEnd();
      if (before.endsWith(',') && /[\]}]/.test(text.charAt(offset))) {
        problems.push({ offset: before.length - 1, message: 'bad JSON: trailing comma; remove it' });
        return;
      }
      const words = name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
      problems.push({ offset, message: MESSAGES[name] ?? `bad JSON: ${words}; correct the syntax` });
    },
  };
  visit(text, visitor, { disallowComments: !isLenient, allowTrailingComma: isLenient, allowEmptyContent: isLenient });
  return problems;
}
