import { expect, test } from 'vitest';
import { labelOf, whereOf } from '../../server/src/analysis/labels';

const all = ['Debug', 'Release'].flatMap((configuration) =>
  ['Full', 'Lite'].flatMap((target) =>
    (['ios', 'macos'] as const).map((platform) => ({ configuration, target, platform })),
  ),
);

test.each([
  ['in Release', (s) => s.configuration === 'Release'],
  ['on macos', (s) => s.platform === 'macos'],
  ['in Lite on macos', (s) => s.target === 'Lite' && s.platform === 'macos'],
  ['in Release of Lite', (s) => s.target === 'Lite' && s.configuration === 'Release'],
  ['in Debug of Lite and Release of Full', (s) => (s.target === 'Lite') === (s.configuration === 'Debug')],
])('%s', (label, holds) => {
  expect(whereOf(all.filter(holds), all)).toBe(label);
});

test('a long list is cut short', () => {
  const many = [...'ABCDEFG'].map((configuration) => ({ configuration, platform: 'ios' as const }));
  expect(labelOf(many.slice(1), many)).toBe('B, C, D and 3 more');
});
