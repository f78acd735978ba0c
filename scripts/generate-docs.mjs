// Writes docs/rules.md from the rule files. A test fails while that page is stale.
import { buildSync } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { root } from './run.mjs';

export const rulesPage = join(root, 'docs', 'rules.md');

const introduction = `<!-- Written by \`npm run docs\` from the rule files. Edit those. -->

# Rules

An _error_ will not build. A _warning_ is very likely a bug. A _hint_ is a matter of style, and stays out of the Problems
panel. To change a severity or turn a rule off, see [configuration](configuration.md). How often each rule is right on real
code is under [accuracy](accuracy.md).`;

export async function ruleReference({ ruleGroups, referenceOf }) {
  const groups = Object.entries(ruleGroups);
  const rows = groups.flatMap(([, rules]) =>
    rules.map(({ id, severity, summary }) => `| [${id}](#${id}) | ${severity} | ${summary.replaceAll('|', '\\|')} |`),
  );
  const sections = groups.flatMap(([title, rules]) => [
    `## ${title}`,
    ...rules.map((rule) => `### ${rule.id}\n\n${referenceOf(rule)}`),
  ]);
  const text = [
    introduction,
    ['| rule | default | finds |', '| --- | --- | --- |', ...rows].join('\n'),
    ...sections,
  ].join('\n\n');
  return format(text, { ...(await resolveConfig(rulesPage)), filepath: rulesPage });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const outfile = join(root, '.cache', 'rules.cjs');
  const contents = "export * from './rules/list'; export * from './analysis/explanation';";
  const stdin = { contents, resolveDir: join(root, 'server', 'src') };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', packages: 'external' });
  writeFileSync(rulesPage, await ruleReference(createRequire(import.meta.url)(outfile)));
}
