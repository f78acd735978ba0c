import { dirname, isAbsolute, isInside, normalizePath, resolvePath } from '../text/paths';
import { internalized } from '../text/spellings';
import type { Compilation, SearchPath } from './build';
import { foldName, type Folders } from './folders';
import type { HeaderIndex } from './header-index';
import { isHeader } from './languages';
import { cached, distinct, once } from './maps';
import type { HeaderQuery, Platform } from './model';

const searchOrder: readonly SearchPath['kind'][] = ['quote', 'angled', 'framework', 'system'];
/** `null` is a header that was not found. */
type Answers = Map<string, string | null>;
const newAnswers = (): Answers => new Map();

/** Looks where the compiler would: beside the includer, in header maps, along search paths; and then by name. */
export class HeaderSearch {
  /** By the kind of include, the includer and the name. Joining those into a key would cost more than the look-up. */
  private readonly answers = Array.from({ length: 4 }, () => new Map<string, Answers>());
  private readonly alongPaths = new Map<string, string | undefined>();

  constructor(
    private readonly folders: Folders,
    private readonly index: HeaderIndex,
    private readonly compilation: Pick<Compilation, 'searchPaths' | 'headerMap' | 'lastResort' | 'guesses'>,
    private readonly platform: Platform,
  ) {}

  private readonly paths = once(() => {
    const existing = this.compilation.searchPaths.flatMap((path) => {
      const folder = this.folders.folder(path.folder);
      return folder === undefined ? [] : [{ ...path, folder }];
    });
    const ordered = searchOrder.flatMap((kind) => existing.filter((path) => path.kind === kind));
    return [...new Map(ordered.map((path) => [`${path.kind}${path.recursive}${path.folder}`, path])).values()];
  });

  find(query: HeaderQuery): string | undefined {
    const { name, angled, next, includer } = query;
    const answers = cached(this.answers[Number(angled) + 2 * Number(next)]!, includer, newAnswers);
    const known = answers.get(name);
    if (known !== undefined) return known ?? undefined;
    const path = this.search({ name: name.replaceAll('\\', '/'), angled, next, includer });
    const found = path && internalized(path);
    answers.set(name, found ?? null);
    return found;
  }

  names(includer: string, angled: boolean): string[] {
    const { headerMap, lastResort, guesses } = this.compilation;
    const names = [
      ...(angled ? [] : this.namesIn(dirname(includer))),
      ...(headerMap?.names(angled) ?? []),
      ...(lastResort?.names(angled) ?? []),
      ...this.pathsFor(angled).flatMap((path) => this.namesAlong(path)),
      ...(guesses === 'none' ? [] : this.index.names(angled)),
    ];
    const isReached = (name: string) => (this.search({ name, angled, includer, next: false }) ?? includer) !== includer;
    return distinct(names).filter(isReached).sort();
  }

  private search(query: HeaderQuery): string | undefined {
    const { name, angled, includer } = query;
    if (name === '') return undefined;
    if (isAbsolute(name)) return this.folders.file(normalizePath(name));
    if (query.next) return this.searchOn(query);
    const { headerMap, lastResort, guesses } = this.compilation;
    const found =
      (angled ? undefined : this.folders.file(resolvePath(dirname(includer), name))) ??
      cached(
        this.alongPaths,
        `${angled}${name}`,
        () => headerMap?.find(name, angled) ?? this.matches(query)[0] ?? lastResort?.find(name, angled),
      );
    const mayGuess = guesses === 'all' || (guesses === 'frameworks' && name.includes('/'));
    return found ?? (mayGuess ? this.index.find(query, this.platform) : undefined);
  }

  private searchOn(query: HeaderQuery): string | undefined {
    const { includer } = query;
    const matches = distinct(this.matches(query));
    if (matches.includes(includer)) return matches[matches.indexOf(includer) + 1];
    const paths = this.pathsFor(query.angled);
    const rest = paths.slice(paths.findIndex(({ folder }) => isInside(folder, includer)) + 1);
    return rest.flatMap((path) => this.matchesAlong(path, query.name))[0];
  }

  private pathsFor(angled: boolean): readonly SearchPath[] {
    return angled ? this.paths().filter(({ kind }) => kind !== 'quote') : this.paths();
  }

  private matches({ name, angled }: HeaderQuery): string[] {
    return this.pathsFor(angled).flatMap((path) => this.matchesAlong(path, name));
  }

  private matchesAlong({ folder, kind, recursive }: SearchPath, name: string): string[] {
    if (kind === 'framework' && !name.includes('/')) return [];
    const routes =
      kind === 'framework'
        ? ['Headers', 'PrivateHeaders'].map((sub) => name.replace('/', `.framework/${sub}/`))
        : [name];
    return routes.flatMap((route) => {
      const first = foldName(route.split('/', 1)[0]!);
      const holders = recursive && !first.startsWith('.') ? (this.folders.tree(folder).get(first) ?? []) : [folder];
      return holders.flatMap((holder) => this.folders.file(resolvePath(holder, route)) ?? []);
    });
  }

  private namesAlong({ folder, kind, recursive }: SearchPath): string[] {
    const holders = recursive ? this.folders.below(folder) : [folder];
    if (kind !== 'framework') return holders.flatMap((holder) => this.namesIn(holder));
    return holders.flatMap((holder) =>
      this.folders.list(holder).flatMap(({ name }) => {
        const headers = name.endsWith('.framework') && this.folders.folder(resolvePath(holder, `${name}/Headers`));
        return headers ? this.namesIn(headers).map((header) => name.replace(/\.framework$/, '/') + header) : [];
      }),
    );
  }

  /** The headers in a folder and in those directly below it. */
  private namesIn(folder: string): string[] {
    return this.folders.list(folder).flatMap((entry) => {
      if (entry.name.startsWith('.')) return [];
      if (entry.kind === 'file') return isHeader(entry.name) ? [entry.name] : [];
      const below = this.folders.list(this.folders.pathOf(folder, entry));
      return below.filter(({ name }) => isHeader(name)).map(({ name }) => `${entry.name}/${name}`);
    });
  }
}
