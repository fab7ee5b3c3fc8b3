// Collects the licence texts of the third-party code in a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence text in ${folder}`);
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/** The notices for one output in esbuild's metafile. A package of which no byte was kept needs none. */
export function licencesOf({ inputs }) {
  const kept = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  const folders = new Set(kept.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...folders].map(noticeOf).sort();
  return `${['This bundle contains code from the packages below.', ...notices].join(`\n\n${'-'.repeat(80)}\n`)}\n`;
}
