// Runs ShellCheck on every shell file of the project.
import { execaSync } from 'execa';

const patterns = ['*.sh', '*.bash', '.ci/run'];
const { stdout: files } = execaSync('git', ['ls-files', '-co', '--exclude-standard', ...patterns], { lines: true });
const result = execaSync('shellcheck', ['--external-sources', ...files], { stdio: 'inherit', reject: false });
if (result.code === 'ENOENT') console.error('error: shellcheck was not found on PATH\nhint: install ShellCheck');
process.exitCode = result.exitCode ?? 1;
