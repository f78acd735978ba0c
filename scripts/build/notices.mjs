import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../run.mjs';

/** The licence of every package that one of these bundled files belongs to. */
export function licenceNotices(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].map((folder) => notice(resolve(root, folder)));
  const title = 'objc-lens bundles the packages below, each under its own licence.';
  return [title, ...new Set(notices.sort())].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && author) texts.push(`By ${author.name ?? author}.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
