// The one text of a rule, as the hover, `objc-lens explain` and the rule reference show it.
import type { Example, Rule } from '../rules/rule';
import { extname } from '../text/paths';
import { code, codeBlock, paragraphs } from './markdown';

const fenceLanguages: Readonly<Record<string, string>> = { '.xcconfig': 'xcconfig', '.json': 'json', '.pbxproj': '' };

/** Markdown, with the user's own names where the finding has them. */
export function explanationOf(rule: Rule, names: Readonly<Record<string, string>> = {}): string {
  const words = new Map(Object.entries({ ...rule.placeholders, ...names }));
  return rule.explanation.trim().replace(/(`+)[^]*?\1|\{(\w+)\}/g, (match, _, name?: string) => {
    const word = name && words.get(name);
    return word ? code(word) : match;
  });
}

/** All that there is to say of a rule, in Markdown. */
export function referenceOf(rule: Rule): string {
  const severity = rule.severity === 'off' ? 'Off by default' : `Severity: ${rule.severity}`;
  const flags = rule.flags?.length ? ` Compiler flags: ${rule.flags.map(code).join(', ')}.` : '';
  return paragraphs(
    `${rule.summary} ${severity}.${flags}`,
    explanationOf(rule),
    'Bad:',
    shown(rule.bad),
    'Good:',
    shown(rule.good),
  );
}

function shown(example: Example): string {
  const files = Object.entries(example);
  return paragraphs(
    ...files.map(([name, text]) =>
      codeBlock((files.length > 1 ? `// ${name}\n` : '') + unindented(text), fenceLanguages[extname(name)]),
    ),
  );
}

/** Without the blank lines that open it, or the indentation that all its lines share. */
export function unindented(text: string): string {
  const rows = text.replace(/^\s*[\r\n]/, '').split(/\r\n?|\n/);
  const indent = rows.reduce((least, row) => (row.trim() ? Math.min(least, row.search(/\S/)) : least), Infinity);
  return rows.map((row) => row.slice(indent)).join('\n');
}
