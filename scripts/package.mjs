// Usage: node scripts/package.mjs [FILE.vsix]
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from './build.mjs';
import { root } from './run.mjs';

/** Packages a fresh build in a copy of the checkout, so that nothing left over in dist/ is shipped. */
export async function packageExtension(packagePath) {
  const stage = mkdtempSync(join(tmpdir(), 'objc-lens-package-'));
  try {
    const generated = ['.git', '.cache', '.vscode-test', 'node_modules', 'dist'];
    for (const name of readdirSync(root).filter((name) => !generated.includes(name))) {
      cpSync(join(root, name), join(stage, name), { recursive: true });
    }
    await build(join(stage, 'dist'));
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  await packageExtension(resolve(process.argv[2] ?? join(root, `${name}-${version}.vsix`)));
}
