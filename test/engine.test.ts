import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replaceFlatMap } from '../server/src/engine';

test('the quicker flatMap does what the engine’s does, holes included', () => {
  const original = Array.prototype.flatMap;
  replaceFlatMap();
  const replaced = Array.prototype.flatMap;
  Object.defineProperty(Array.prototype, 'flatMap', { value: original });
  expect(replaced).not.toBe(original);
  const leaf = fc.oneof(fc.constant(undefined), fc.nat(), fc.string(), fc.array(fc.nat()));
  const items = fc.sparseArray(fc.oneof(leaf, fc.sparseArray(leaf, { maxLength: 4 })), { maxLength: 8 });
  function map(item, index, all) {
    return item ?? [index, all.length, this];
  }
  const agrees = (list) => void expect(replaced.call(list, map, 7)).toStrictEqual(original.call(list, map, 7));
  fc.assert(fc.property(items, agrees), { seed: 1 });
});
