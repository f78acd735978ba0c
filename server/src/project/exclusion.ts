import type Picomatch from 'picomatch';
import { isInside, relativePath } from '../text/paths';

/** Patterns as in `.gitignore`: a folder stands for all below it, and a name with no slash matches at any depth. */
export function exclusionTest(root: string, patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would be evaluated at every start
  const picomatch = require('picomatch/posix') as typeof Picomatch;
  const rules = patterns.map((pattern) => {
    const excludes = !pattern.startsWith('!');
    const written = pattern.slice(excludes ? 0 : 1).normalize('NFC');
    const body = written.replaceAll('\\', '/').replace(/\/+$/, '');
    const glob = (body.includes('/') ? body.replace(/^\.?\//, '') : `**/${body}`).slice(0, 4096) || '**';
    return { excludes, matches: picomatch([glob, `${glob}/**`], { dot: true, nocase: true }) };
  });
  return (path) => {
    if (!isInside(root, path)) return false;
    const relative = relativePath(root, path).normalize('NFC');
    return rules.findLast(({ matches }) => matches(relative))?.excludes ?? false;
  };
}
