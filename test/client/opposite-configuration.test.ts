import { expect, test } from 'vitest';
import { oppositeConfiguration } from '../../client/src/opposite-configuration';

test.each([
  ['Debug', ['Beta', 'Debug', 'Release'], 'Release'],
  ['Release', ['Beta', 'Debug', 'Release'], 'Debug'],
  ['Beta', ['Beta', 'Release', 'Debug'], 'Debug'],
  ['Debug-Lite', ['Debug', 'Debug-Lite', 'Release', 'Release-Lite'], 'Release-Lite'],
  ['Lite release', ['Debug', 'Lite debug', 'Lite release'], 'Lite debug'],
  ['Debug', ['Debug', 'Beta', 'App Store Release'], 'App Store Release'],
  ['dev', ['dev', 'staging', 'prod'], 'staging'],
  ['prod', ['dev', 'staging', 'prod'], 'dev'],
  ['Debug', ['Debug'], undefined],
])('%s among %j toggles to %s', (current, names, expected) => {
  expect(oppositeConfiguration(current, names)).toBe(expected);
});
