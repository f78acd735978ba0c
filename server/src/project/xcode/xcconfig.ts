import type { FileProblem } from '../../text/file-system';
import { basename, dirname, extname, resolvePath } from '../../text/paths';
import type { Span } from '../../text/span';
import type { BuildFiles } from '../build-files';
import type { Folders } from '../folders';
import { append, cached } from '../maps';
import { checkDefines, parseKey, type Assignment, type Level } from './assignment';

const maxIncludeDepth = 64;
/** Counted over all includes, since a few files that each include the next twice would never end. */
const maxStatements = 100_000;

type Statement =
  | { readonly kind: 'assignment'; readonly assignment: Assignment }
  | { readonly kind: 'include'; readonly name: string; readonly optional: boolean; readonly span: Span }
  | { readonly kind: 'invalid'; readonly span: Span };

type Referrer = Omit<FileProblem, 'message'>;

function parseXcconfig(path: string, fileText: string): Statement[] {
  const blank = (text: string) => ' '.repeat(text.length);
  // Xcode starts a comment at `//` even inside quotes. Blanking keeps the offsets.
  const code = fileText.replace(/\/\/.*/g, blank).replace(/\\[ \t]*(\r\n?|\n)/g, blank);
  return [...code.matchAll(/\S.*/g)].map(({ 0: untrimmed, index: start }): Statement => {
    const line = untrimmed.trimEnd();
    const span = { start, end: start + line.length };
    const include = /^#\s*include(\??)\s*"([^"]+)"\s*;?$/.exec(line);
    if (include) return { kind: 'include', name: include[2]!, optional: include[1] === '?', span };
    const [head, key] = /^([\w.+-]+(?:\s*\[[^\]]*\])*)\s*=\s*/.exec(line) ?? [];
    if (!head || !key) return { kind: 'invalid', span };
    const { name, conditions } = parseKey(key);
    const fragment = {
      text: line.slice(head.length).replace(/;$/, '').trimEnd(),
      label: `${name} in ${basename(path)}`,
      place: () => ({ path, fileText, start: start + head.length, syntax: 'plain' as const }),
    };
    return { kind: 'assignment', assignment: { name, conditions, value: [fragment] } };
  });
}

/** Reads each `.xcconfig` once, however many targets use it. */
export class Xcconfigs {
  private readonly parsed = new Map<string, readonly Statement[] | undefined>();
  private readonly levels = new Map<string, Level>();

  constructor(
    private readonly folders: Folders,
    private readonly files: BuildFiles,
  ) {}

  /** The file's assignments and those of its includes. `referrer` is blamed if it is missing. */
  level(written: string, referrer: () => Referrer): Level {
    return cached(this.levels, written, () => {
      const level = { assignments: new Map<string, Assignment[]>(), incomplete: false };
      const open: string[] = [];
      let statements = 0;
      const fail = (at: Referrer, message: string) => {
        this.files.report({ ...at, message });
        level.incomplete = true;
      };
      const enter = (wanted: string, from: () => Referrer, optional: boolean): void => {
        // An include may leave the extension out.
        const spellings = extname(wanted) ? [wanted] : [wanted, `${wanted}.xcconfig`];
        for (const each of spellings) this.files.paths.add(each);
        const [path] = spellings.flatMap((each) => this.folders.file(each) ?? []);
        const name = basename(wanted);
        if (path === undefined) {
          const advice = wanted.includes('/Pods/') ? ' Running `pod install` may create it.' : '';
          if (!optional) fail(from(), `${name} is missing, so its settings are left out.${advice}`);
        } else if (open.includes(path)) {
          const cycle = [...open.slice(open.indexOf(path)), path].map((each) => basename(each)).join(' → ');
          this.files.report({ ...from(), message: `This include is passed over, as it forms a cycle: ${cycle}.` });
        } else if (open.length >= maxIncludeDepth) {
          fail(from(), `Includes are nested more than ${maxIncludeDepth} deep, so ${name} is left out.`);
        } else {
          open.push(path);
          apply(path);
          open.pop();
        }
      };
      const apply = (path: string): void => {
        const parsed = this.statementsOf(path);
        if (!parsed) level.incomplete = true;
        for (const statement of parsed ?? []) {
          if (++statements > maxStatements) {
            return fail(
              { path: open[0]! },
              `With its includes it has over ${maxStatements} lines. The rest is left out.`,
            );
          }
          if (statement.kind === 'assignment') {
            append(level.assignments, statement.assignment.name, statement.assignment);
          } else if (statement.kind === 'invalid') level.incomplete = true;
          // Files of Xcode's own are not at hand, and that is no fault of the user's.
          else if (statement.name.startsWith('<DEVELOPER_DIR>')) level.incomplete ||= !statement.optional;
          else
            enter(resolvePath(dirname(path), statement.name), () => ({ path, ...statement.span }), statement.optional);
        }
      };
      enter(written, referrer, false);
      return level;
    });
  }

  private statementsOf(path: string): readonly Statement[] | undefined {
    return cached(this.parsed, path, () => {
      const statements = this.files.read(path, (text) => parseXcconfig(path, text));
      for (const each of statements ?? []) if (each.kind === 'assignment') checkDefines(this.files, each.assignment);
      const invalid = statements?.filter((statement) => statement.kind === 'invalid') ?? [];
      const others = invalid.length > 1 ? ` So ${invalid.length > 2 ? 'are' : 'is'} ${invalid.length - 1} more.` : '';
      const message = `This line is neither NAME = value nor #include "file", and is passed over.${others}`;
      if (invalid[0]) this.files.report({ path, ...invalid[0].span, message });
      return statements;
    });
  }
}
