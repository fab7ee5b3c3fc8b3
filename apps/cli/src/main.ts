import { bundled } from './bundle-folder.ts';
import { print } from './frame/stdout.ts';
import { overview } from './help/overview.ts';
import { VERSION } from './version.ts';

/** What can be answered without loading oclif or any package. */
function quickAnswer([first, ...rest]: readonly string[]): string | undefined {
  if (first === '--version' || first === '-v' || first === 'version') return `hookline ${VERSION}\n`;
  if (first === '--hook-entry') return `${bundled('hook.cjs')}\n`;
  return rest.length === 0 && (first === '--help' || first === '-h' || first === 'help') ? overview() : undefined;
}

/** Reports an error, and returns the exit status for it. */
export const fail = async (error: unknown): Promise<number> => (await import('./frame/report-error.ts')).report(error);

/** Runs `hookline` with these arguments and returns its exit status. It reports every error itself. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    const answer = quickAnswer(argv);
    if (answer === undefined) return await (await import('./frame/dispatch.ts')).dispatch(argv);
    print(answer);
    return 0;
  } catch (error) {
    return fail(error);
  }
}
