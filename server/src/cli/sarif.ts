// SARIF 2.1.0, which code-scanning services read.
import { explanationOf } from '../analysis/explanation';
import { limitRule } from '../analysis/limits';
import { version } from '../analysis/version';
import { rules } from '../rules/list';
import type { Place, Result } from './result';

const levels = { error: 'error', warning: 'warning', hint: 'note', off: 'none' } as const;

export function asSarif(results: readonly Result[]): string {
  const used = [...rules, limitRule].filter(({ id }) => results.some(({ rule }) => rule === id));
  const driver = {
    name: 'objc-lens',
    version,
    rules: used.map((rule) => ({
      id: rule.id,
      shortDescription: { text: rule.summary },
      help: { text: explanationOf(rule), markdown: explanationOf(rule) },
      defaultConfiguration: { level: levels[rule.severity] },
    })),
  };
  const run = {
    tool: { driver },
    columnKind: 'utf16CodeUnits',
    results: results.map((result) => ({
      ruleId: result.rule,
      ruleIndex: used.findIndex(({ id }) => id === result.rule),
      level: levels[result.severity],
      message: messageOf(result),
      locations: [locationOf(result)],
      relatedLocations: result.related.map((each, id) => ({ id, ...locationOf(each), message: messageOf(each) })),
      properties: { configurations: result.configurations },
    })),
  };
  return `${JSON.stringify({ version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}

/** `[text](target)` would be an embedded link (3.11.6). */
function messageOf({ message }: { readonly message: string }) {
  return { text: message.includes('](') ? message.replace(/[[\]\\]/g, '\\$&') : message };
}

function locationOf({ file, line, column, endLine, endColumn }: Place) {
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
