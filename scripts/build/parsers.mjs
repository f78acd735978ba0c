// Puts tree-sitter beside the bundle: native addons where they are sound, and WebAssembly for everywhere else.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../run.mjs';
import { writeOutput } from './output.mjs';

const modules = join(root, 'node_modules');
const addons = ['tree-sitter', 'tree-sitter-objc'];

const addon = (name) =>
  `require(require('node:path').join(__dirname, 'native', process.platform + '-' + process.arch, '${name}.node'))`;

export const parserPlugin = {
  name: 'parsers',
  setup(build) {
    // Its ES module finds files by import.meta.url, which a CommonJS bundle lacks.
    build.onResolve({ filter: /^web-tree-sitter$/ }, () => ({
      path: join(modules, 'web-tree-sitter', 'tree-sitter.cjs'),
    }));
    // The grammar's entry does no more than load its addon and node-types.json, which the server does not use.
    build.onLoad({ filter: /tree-sitter-objc[\\/]bindings[\\/]node[\\/]index\.js$/ }, () => ({
      contents: `module.exports = ${addon('tree-sitter-objc')};`,
    }));
    build.onLoad({ filter: /node_modules[\\/]tree-sitter[\\/]index\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const loader = /^const binding = [^;]*node-gyp-build[^;]*;/;
      if (!loader.test(source)) throw new Error(`${path} no longer starts by loading its addon with node-gyp-build.`);
      return { contents: source.replace(loader, `const binding = ${addon('tree-sitter')};`) };
    });
  },
};

export function copyParsers(folder) {
  for (const platform of readdirSync(join(modules, 'tree-sitter', 'prebuilds'))) {
    const paths = addons.map((name) => join(modules, name, 'prebuilds', platform, `${name}.node`));
    if (!paths.every((path) => existsSync(path))) continue;
    const binaries = paths.map((path) => readFileSync(path));
    // tree-sitter-objc 3.0.2 ships an x86-64 binary as linux-arm64.
    if (binaries.some((binary) => platformOf(binary) !== platform)) continue;
    addons.forEach((name, index) => writeOutput(join(folder, 'native', platform, `${name}.node`), binaries[index]));
  }
  writeOutput(join(folder, 'tree-sitter.wasm'), readFileSync(join(modules, 'web-tree-sitter', 'tree-sitter.wasm')));
  const grammar = 'tree-sitter-objc.wasm';
  writeOutput(join(folder, grammar), readFileSync(join(modules, 'tree-sitter-objc', grammar)));
}

/** The platform that an ELF, Mach-O or PE header names, as Node spells it. */
export function platformOf(binary) {
  if (binary.toString('latin1', 0, 4) === '\x7fELF') {
    return { 0x3e: 'linux-x64', 0xb7: 'linux-arm64' }[binary.readUInt16LE(18)];
  }
  if (binary.readUInt32LE(0) === 0xfeedfacf) {
    return { 0x01000007: 'darwin-x64', 0x0100000c: 'darwin-arm64' }[binary.readUInt32LE(4)];
  }
  if (binary.toString('latin1', 0, 2) === 'MZ') {
    return { 0x8664: 'win32-x64', 0xaa64: 'win32-arm64' }[binary.readUInt16LE(binary.readUInt32LE(0x3c) + 4)];
  }
  return undefined;
}
