// A podspec is a Ruby program, which is never run: only what it states literally is taken.
import { basename, dirname } from '../text/paths';
import { platforms, type Platform } from './model';
import { platformNamed } from './platform-names';

export interface Podspec {
  readonly folder: string;
  /** What may stand before the slash in `<Name/Header.h>`. */
  readonly frameworkNames: readonly string[];
  /** Deployment targets by platform, iOS first. */
  readonly platforms: ReadonlyMap<Platform, string | undefined>;
  /** `undefined` when it differs from file to file. */
  readonly arc: boolean | undefined;
}

/** Matches `ios.deployment_target = '9.0'`, `:ios, '9.0'`, `:ios => '9.0'`, `ios: '9.0'` and `"ios": "9.0"`. */
const platformVersion = /\b(\w+os|osx)(?:\.deployment_target\s*=|["']?\s*(?:,|=>|:))\s*["'](\d[\d.]*)["']/g;
const platformAlone = /(?:\.platforms?\s*=\s*\{?\s*:?|\.(?=\w+\.deployment_target))(\w+os|osx)\b/g;

export function parsePodspec(path: string, source: string): Podspec {
  const text = source.replace(/^[ \t]*#.*/gm, '');
  const versions = new Map<Platform | undefined, string | undefined>();
  for (const [, name = '', version] of [...text.matchAll(platformVersion), ...text.matchAll(platformAlone)]) {
    if (!versions.has(platformNamed(name))) versions.set(platformNamed(name), version);
  }
  const named = [...text.matchAll(/\b(?:header_dir|module_name)"?\s*[=:]\s*["']([\w-]+)["']/g)].map(
    ([, name]) => name!,
  );
  const name = basename(path).replace(/\.podspec(\.json)?$/, '');
  const arc = new Set([...text.matchAll(/\brequires_arc"?\s*[=:]\s*(\w*)/g)].map(([, value]) => value));
  const isOnly = (value: string) => arc.size === 1 && arc.has(value);
  return {
    folder: dirname(path),
    frameworkNames: [name, name.replaceAll('-', '_'), ...named],
    platforms: new Map(platforms.filter((each) => versions.has(each)).map((each) => [each, versions.get(each)])),
    arc: arc.size === 0 || isOnly('true') ? true : isOnly('false') && !/\bsubspecs?\b/.test(text) ? false : undefined,
  };
}
