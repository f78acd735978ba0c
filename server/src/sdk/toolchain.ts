// Joins the tables into the answers for one toolchain.
import type { Toolchain } from '../project/model';
import { compilerMacros, compilerNames } from './compiler-macros';
import { hasHeader } from './headers';
import { undefinedMacro, unknownMacro } from './macro-table';
import type { Sdk, SdkMacro } from './model';
import { query } from './queries';
import { systemMacros } from './system-macros';
import { maybeSystemMacro } from './system-names';
import { dialectOf } from './targets';
import { isAbsentConstant, sdkYear } from './versions';
import { remembered } from './word-lists';

export { queryOperators } from './queries';

const sdks = new Map<string, Sdk>();
const byToolchain = new WeakMap<Toolchain, Sdk>();

/** The same object for equal toolchains. */
export function sdkFor(toolchain: Toolchain): Sdk {
  const known = byToolchain.get(toolchain);
  if (known) return known;
  const { platform, language, arc, modules, deploymentTarget, sdkVersion, standard } = toolchain;
  const key = JSON.stringify([platform, language, arc, modules, deploymentTarget, sdkVersion, standard]);
  let sdk = sdks.get(key);
  if (!sdk) sdks.set(key, (sdk = createSdk(toolchain)));
  byToolchain.set(toolchain, sdk);
  return sdk;
}

function createSdk(toolchain: Toolchain): Sdk {
  const dialect = dialectOf(toolchain);
  const compiler = compilerMacros(toolchain, dialect).entries;
  const system = systemMacros(toolchain, dialect).entries;
  const year = sdkYear(toolchain);
  const apple = toolchain.platform !== 'linux';

  const fromHeaders = (name: string): SdkMacro =>
    system.get(name) ??
    (!isAbsentConstant(toolchain, name) && maybeSystemMacro(name, apple) ? unknownMacro : undefinedMacro);

  const ofCompiler = remembered((name) => compiler.get(name) ?? (compilerNames.test(name) ? unknownMacro : null));
  const ofSystem = remembered((name) => ofCompiler(name) ?? fromHeaders(name));

  return {
    macro: (name, systemHeaders) => (systemHeaders ? ofSystem(name) : (ofCompiler(name) ?? undefinedMacro)),
    names: [...compiler, ...system]
      .filter(([, { kind }]) => kind === 'defined' || kind === 'opaque')
      .map(([name]) => name),
    query: (operator, argument) => query(toolchain, dialect, operator, argument),
    hasHeader: (name) => hasHeader(toolchain.platform, year, name),
  };
}
