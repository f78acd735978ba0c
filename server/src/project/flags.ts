// The flags of clang and gcc that bear on the preprocessor.
import { isAbsolute, resolvePath } from '../text/paths';
import type { Compilation, SearchPath } from './build';
import type { Define, Language, Origin } from './model';
import { platformOfSdk, readTriple } from './platform-names';
import { locationOf, originOf, type Word } from './words';

const defineFlag = /^\s*([\p{L}_$][\p{L}\p{N}_$]*)(\([^)=]*\))?\s*(?:=([^\r\n]*)[^]*)?$/u;

export const isMacroName = (text: string) => defineFlag.exec(text)?.[1] === text;

/** Reads the `NAME`, `NAME=VALUE` or `NAME(x)=VALUE` that follows `-D`. */
export function parseDefine(text: string, origin: Origin): Define | undefined {
  const match = defineFlag.exec(text);
  if (!match) return undefined;
  const [, name = '', parameters = '', value = '1'] = match;
  return { name, definition: `${name}${parameters} ${value.trim()}`.trimEnd(), origin };
}

export function addDefine(compilation: Compilation, word: Word): void {
  const define = parseDefine(word.text, originOf(word));
  if (define) compilation.defines.push(define);
}

type Reader = (compilation: Compilation, value: Word, folder: string) => void;

const searchPath =
  (kind: SearchPath['kind']): Reader =>
  (compilation, { text }, folder) =>
    compilation.searchPaths.push({ kind, folder: resolvePath(folder, text) });

const include: Reader = (compilation, word, folder) => {
  const name = word.text;
  // Any other name may be that of a system header.
  const isOwn = isAbsolute(name) || name.startsWith('.') || name.endsWith('.pch');
  compilation.includes.push({ name, path: resolvePath(folder, name), ...(isOwn && { blame: () => locationOf(word) }) });
};
const triple: Reader = (compilation, { text }) => Object.assign(compilation, readTriple(text));
const ignore: Reader = () => {};

const languages: readonly Language[] = ['c', 'objective-c', 'c++', 'objective-c++'];

/** Flags whose value is joined to them or follows. A flag stands before any other that is its prefix. */
const valueFlags: readonly (readonly [string, Reader])[] = Object.entries<Reader>({
  '-D': addDefine,
  '-U': (compilation, word) => compilation.defines.push({ name: word.text, origin: originOf(word) }),
  '-I': searchPath('angled'),
  '-F': searchPath('framework'),
  '-iquote': searchPath('quote'),
  '-isystem': searchPath('system'),
  '-idirafter': searchPath('system'),
  '-iframework': searchPath('framework'),
  '-include-pch': ignore,
  '-include': include,
  '--include=': include,
  '-imacros': include,
  '-isysroot': (compilation, { text }) => (compilation.platform ??= platformOfSdk(text)),
  '-target': triple,
  '--target=': triple,
  '-std=': (compilation, { text }) => (compilation.standard = text),
  '--std=': (compilation, { text }) => (compilation.standard = text),
  '-x': (compilation, { text }) => (compilation.language = languages.find((name) => name === text)),
  '-Xlinker': ignore,
  '-mllvm': ignore,
});

const switches = new Map<string, Partial<Compilation>>([
  ['-fobjc-arc', { arc: true }],
  ['-fno-objc-arc', { arc: false }],
  ['-fmodules', { modules: true }],
  ['-fno-modules', { modules: false }],
  ['-ObjC', { language: 'objective-c' }],
  ['-ObjC++', { language: 'objective-c++' }],
  ['-Wdeclaration-after-statement', { declarationsFirst: true }],
  ['-Werror=declaration-after-statement', { declarationsFirst: true }],
  ['-Wno-declaration-after-statement', { declarationsFirst: false }],
  ['-ansi', { standard: 'c89' }],
]);

/** Relative paths start at `folder`. */
export function readFlags(compilation: Compilation, flags: readonly Word[], folder: string): void {
  const words = flags.flatMap(unwrap);
  for (let i = 0; i < words.length; i++) {
    const word = words[i]!;
    const { text } = word;
    const valueFlag = valueFlags.find(([flag]) => text.startsWith(flag));
    const minimum = /^-m([a-z-]+)-version-min=([\d.]+)$/.exec(text);
    if (valueFlag) {
      const [flag, read] = valueFlag;
      const value = text === flag ? words[++i] : { ...word, text: text.slice(flag.length) };
      if (value) read(compilation, value, folder);
    } else if (minimum) {
      compilation.platform ??= platformOfSdk(minimum[1]!);
      compilation.deploymentTarget = minimum[2];
    } else if (/^-O(\d*|[szg]|fast)$/.test(text)) {
      compilation.optimization = { level: text.slice(2), origin: originOf(word) };
    } else Object.assign(compilation, switches.get(text));
    if (text.startsWith('-W')) readWarning(compilation, text);
  }
}

export function readWarning(compilation: Compilation, flag: string): void {
  const { ignoredWarnings = [] } = compilation;
  const warning = flag.replace(/^-W(no-|error=)/, '-W');
  if (flag.startsWith('-Wno-')) compilation.ignoredWarnings = [...ignoredWarnings, warning];
  else if (ignoredWarnings.includes(warning))
    compilation.ignoredWarnings = ignoredWarnings.filter((each) => each !== warning);
}

/** Takes off the wrapping of flags that the driver hands on. */
function unwrap(word: Word): Word[] {
  if (word.text === '-Xclang' || word.text === '-Xpreprocessor') return [];
  if (!word.text.startsWith('-Wp,')) return [word];
  return word.text
    .split(',')
    .slice(1)
    .map((text) => ({ ...word, text }));
}
