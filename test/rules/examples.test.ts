import { describe, expect, test } from 'vitest';
import { rules } from '../../server/src/rules/list';
import { findings } from './check';

describe.each(rules.map((rule) => [rule.id, rule] as const))('%s', (id, rule) => {
  test('fires on its bad example', () => {
    expect(findings({ ...rule.bad }, { rules: [id] }).map((finding) => finding.rule)).toContain(id);
  });

  test('is silent on its good example, as every other warning is', () => {
    expect(findings({ ...rule.good }, { rules: [id] })).toEqual([]);
    expect(findings({ ...rule.good }).filter(({ severity }) => severity !== 'hint')).toEqual([]);
  });

  test('has a word for each placeholder of its explanation', () => {
    const prose = rule.explanation.replace(/```[^]*?```|`[^`]*`/g, '');
    const used = [...prose.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
    expect(Object.keys(rule.placeholders ?? {})).toEqual(expect.arrayContaining(used));
  });
});
