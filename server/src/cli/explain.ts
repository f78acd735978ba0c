import { referenceOf } from '../analysis/explanation';
import { ruleGroups, rules } from '../rules/list';
import { ruleCalled, type Arguments } from './arguments';
import { styled } from './terminal';

export function explain(_root: string, { operands }: Arguments): number {
  const texts = operands
    .map(ruleCalled)
    .map((rule) => `${styled('bold', rule.id)}\n\n${withoutFences(referenceOf(rule))}`);
  process.stdout.write(`${(texts.length > 0 ? texts : overview()).join('\n\n')}\n`);
  return 0;
}

function overview(): string[] {
  const width = Math.max(...rules.map(({ id }) => id.length));
  return Object.entries(ruleGroups).map(([title, group]) =>
    [
      styled('bold', title),
      ...group.map(({ id, severity, summary }) => `  ${id.padEnd(width)}  ${severity.padEnd(7)}  ${summary}`),
    ].join('\n'),
  );
}

function withoutFences(markdown: string): string {
  return markdown.replace(/^(```+).*\n([^]*?)\n\1$/gm, (_, __, code: string) => code.replace(/^(?=.)/gm, '    '));
}
