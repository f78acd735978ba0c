import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ruleReference, rulesPage } from '../../scripts/generate-docs.mjs';
import { referenceOf } from '../../server/src/analysis/explanation';
import { ruleGroups, rules } from '../../server/src/rules/list';

const json = (path: string) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));

test('docs/rules.md is what `npm run docs` writes', async () => {
  expect(readFileSync(rulesPage, 'utf8')).toBe(await ruleReference({ ruleGroups, referenceOf }));
});

test('the settings schema names every rule, and no other', () => {
  const { properties } = json('schemas/objc-lens.schema.json').properties.rules;
  expect(Object.keys(properties).sort()).toEqual(rules.map(({ id }) => id).sort());
});
