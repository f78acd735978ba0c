// Usage: npm run bench [-- PART…]. Needs Linux, clangd and GNUstep's headers. docs/performance.md has the method.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from '../build.mjs';
import { endurance } from './endurance.mjs';
import { race } from './race.mjs';
import { check, requests } from './react-native.mjs';
import { scale } from './scale.mjs';

const parts = { race, requests, check, endurance, scale };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown) throw new Error(`There is no part called ${unknown}. Use one of: ${Object.keys(parts).join(', ')}.`);

if (!process.env.OBJC_LENS_CLI) await build();
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'objc-lens-bench-')));
// A clangd that is killed leaves its precompiled headers there.
process.env.TMPDIR = scratch;
// Node reads these certificates as it starts, which is a cost of some machines' network set-up.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log('| measure | objc-lens | clangd | target | met |\n| --- | --: | --: | --: | --- |');
try {
  for (const name of wanted) {
    for (const { measure, value, other, limit, unit } of await parts[name](scratch)) {
      const shown = (number) => (number === undefined ? '' : `${number.toFixed(number < 20 ? 1 : 0)} ${unit}`);
      console.log(
        `| ${measure} | ${shown(value)} | ${shown(other)} | ${shown(limit)} | ${value <= limit ? 'yes' : 'no'} |`,
      );
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
