// A header means little alone, so it is read through a file that includes it: its host.
import { isCxx, isHeader, languageOf, withoutExtension } from '../project/languages';
import type { Program } from '../semantics/workspace-index';
import { basename } from '../text/paths';
import { selectionKey } from './labels';

const mostCandidates = 64;
/** Enough for a header that the first few reach only under some condition. */
const spareHosts = 3;
const mostHosts = 6;

/**
 * Best first: its own source file, C before C++, one that a target builds, then the nearest. Each one past the first
 * few adds a selection.
 */
export function hostsOf(program: Program, header: string): string[] {
  const stem = basename(withoutExtension(header));
  const { targets } = program.project;
  const isStray = (path: string) => targets.length > 0 && !targets.some(({ sources }) => sources.has(path));
  const rank = (path: string) =>
    Number(isCxx(languageOf(path) ?? 'c')) * 4 +
    Number(basename(withoutExtension(path)) !== stem) * 6 +
    Number(isStray(path));
  const hosts: string[] = [];
  const covered = new Set<string>();
  const ranked = candidates(program, header).map((path) => ({ path, rank: rank(path) }));
  for (const { path } of ranked.sort((a, b) => a.rank - b.rank)) {
    const keys = program.project.selectionsFor(path).map(selectionKey);
    if (hosts.length >= spareHosts && (isStray(path) || keys.every((key) => covered.has(key)))) continue;
    for (const key of keys) covered.add(key);
    if (hosts.push(path) === mostHosts) break;
  }
  return hosts;
}

function candidates(program: Program, header: string): string[] {
  const { index } = program;
  if (!index.knowsDirectives) {
    return ['.m', '.c', '.mm']
      .map((extension) => withoutExtension(header) + extension)
      .filter((path) => program.source(path));
  }
  const found: string[] = [];
  const reached = new Set([header]);
  for (const path of reached) {
    if (!isHeader(path)) found.push(path);
    else if (found.length < mostCandidates) for (const includer of index.includersOf(path)) reached.add(includer);
  }
  return found;
}
