import type { Directive } from '../preprocessor/directive';
import type { SourceFile } from '../preprocessor/source-file';
import { distinct } from '../project/maps';
import type { BuildSettings, Project } from '../project/model';
import { syntaxInSteps } from '../syntax/file-syntax';
import type { Task } from '../text/task';
import { introductionsOf } from './availability';
import type { FileModel } from './file-model';
import { isExternalDefinition } from './linkage';
import { Postings } from './postings';
import { declaredIn, keyOf, type Namespace } from './symbols';

/** What the index and the rules need of a workspace. */
export interface Program {
  readonly project: Project;
  readonly index: WorkspaceIndex;
  source(path: string): SourceFile | undefined;
  /** Under the current selection. */
  settings(path: string): BuildSettings;
  /** One for each selection that builds the file, the current one first. */
  models(path: string): readonly FileModel[];
  /** As `models`, one at a time, so that a task can pause between them. */
  eachModel(path: string): Iterable<FileModel>;
}

/** What the index knows of one file's declarations. Plain data, so that another thread can work it out. */
export interface Entry {
  readonly declarations: ReadonlySet<string>;
  readonly definitions: ReadonlySet<string>;
  readonly versioned: ReadonlySet<string>;
}

/** It says which files to look at, and holds no positions. It lags behind edits until its tasks have run. */
export class WorkspaceIndex {
  /** Every file's directives have been read once. */
  knowsDirectives = false;
  /** Every file's declarations have been read once. */
  knowsDeclarations = false;
  /** Counts the files that it has read, so a result that rests on other files can be kept while this stays. */
  revision = 0;
  /** Counts changes to the include graph. */
  graphRevision = 0;
  private readonly macros = new Postings();
  private readonly tested = new Postings();
  private readonly includes = new Postings();
  private readonly declarations = new Postings();
  private readonly definitions = new Postings();
  private readonly versioned = new Postings();
  private readonly known = new Set<string>();
  private readonly staleDirectives = new Set<string>();
  private readonly staleDeclarations = new Set<string>();

  constructor(private readonly program: Omit<Program, 'index'>) {}

  get files(): readonly string[] {
    return [...this.known];
  }

  get isCurrent(): boolean {
    return this.knowsDeclarations && this.staleDeclarations.size === 0;
  }

  /** The file is new, has changed or is gone. */
  invalidate(path: string): void {
    this.staleDirectives.add(path);
    this.staleDeclarations.add(path);
  }

  *readDirectives(): Task<void> {
    yield* this.drain(this.staleDirectives, 'Reading directives', (path) => {
      const source = this.program.source(path);
      const directives = source?.directives ?? [];
      const settings = this.program.settings(path);
      const included = directives.flatMap(({ name, header }) => {
        const next = name === 'include_next';
        return (
          (header && settings.findHeader({ name: header.name, angled: header.angled, includer: path, next })) ?? []
        );
      });
      const tested = directives.flatMap((directive) =>
        directive.isBranch || directive.name === 'undef' ? directive.tokens : [],
      );
      this.macros.set(path, new Set(directives.flatMap(({ macro }) => macro?.name ?? [])));
      this.tested.set(path, new Set(tested.map((token) => token.text)));
      if (this.includes.set(path, new Set(included))) this.graphRevision++;
      if (source) this.known.add(path);
      else this.known.delete(path);
    });
    this.knowsDirectives = true;
  }

  *readDeclarations(): Task<void> {
    yield* this.readDirectives();
    const stale = this.staleDeclarations;
    for (const path of stale) {
      try {
        this.adopt(path, yield* this.declarationsOf(path));
      } finally {
        // A file that makes us throw must not be tried for ever. A task that is dropped does not get here.
        stale.delete(path);
      }
      yield { message: 'Indexing', fraction: 1 - stale.size / Math.max(this.known.size, stale.size, 1) };
    }
    this.knowsDeclarations = true;
  }

  /** The files whose declarations are still to be read. */
  get pending(): ReadonlySet<string> {
    return this.staleDeclarations;
  }

  *declarationsOf(path: string): Task<Entry> {
    const syntaxes = new Set<FileModel['syntax']>();
    for (const model of this.program.eachModel(path)) {
      yield;
      syntaxes.add(yield* syntaxInSteps(model.inclusion));
      yield;
    }
    const views = [...syntaxes].flatMap(({ views }) => views);
    const symbols = distinct(views.map((view) => view.fragment)).flatMap(declaredIn);
    const versioned = symbols.filter(({ node, words }) => introductionsOf(node, words).size > 0);
    return {
      declarations: new Set(symbols.flatMap(({ keys }) => keys)),
      definitions: new Set(symbols.filter(isExternalDefinition).map(({ name }) => name)),
      versioned: new Set(versioned.flatMap(({ name }) => spellingsOf(name))),
    };
  }

  adopt(path: string, { declarations, definitions, versioned }: Entry): void {
    this.declarations.set(path, declarations);
    this.definitions.set(path, definitions);
    this.versioned.set(path, versioned);
    this.staleDeclarations.delete(path);
    this.revision++;
  }

  private *drain(stale: Set<string>, message: string, read: (path: string) => void): Task<void> {
    const total = stale.size;
    for (const path of stale) {
      stale.delete(path);
      read(path);
      this.revision++;
      yield { message, fraction: 1 - stale.size / Math.max(total, stale.size) };
    }
  }

  /** In any branch of any file. */
  definesMacro(name: string): boolean {
    return this.macros.has(name);
  }

  macroNames(): Iterable<string> {
    return this.macros.allKeys();
  }

  /** Every `#define` of the name, in any branch. */
  macroDefinitions(name: string): Directive[] {
    return this.sources(this.macros.get(name)).flatMap(({ directives }) =>
      directives.filter(({ macro }) => macro?.name === name),
    );
  }

  /** The files in which a condition or an `#undef` spells the name. */
  filesTesting(name: string): SourceFile[] {
    return this.sources(this.tested.get(name));
  }

  /** The files whose text holds `text` anywhere, even in a comment or a longer name. It searches them all. */
  filesContaining(text: string): SourceFile[] {
    return this.sources(this.files).filter((source) => source.text.includes(text));
  }

  /** The files that include `path` directly, in any branch. */
  includersOf(path: string): readonly string[] {
    return this.includes.get(path);
  }

  includesOf(path: string): ReadonlySet<string> {
    return this.includes.keysOf(path);
  }

  /** The files that include `path`, directly or not, the nearest first. In a cycle, `path` is among them. */
  allIncludersOf(path: string): ReadonlySet<string> {
    const found = new Set(this.includes.get(path));
    for (const includer of found) for (const next of this.includes.get(includer)) found.add(next);
    return found;
  }

  declares(namespace: Namespace, name: string): boolean {
    return this.declarations.has(keyOf(namespace, name));
  }

  isDefined(name: string): boolean {
    return this.definitions.has(name);
  }

  /** The files that give the linker a function or a variable of this name, under some selection. */
  filesDefining(name: string): readonly string[] {
    return this.definitions.get(name);
  }

  /** The words that name something which is marked as available only from some system version. */
  get versionedWords(): Pick<ReadonlySet<string>, 'has' | 'size'> {
    return this.versioned;
  }

  /** The files that declare the name under some selection. Their models have the symbols. */
  filesDeclaring(namespace: Namespace, name: string): readonly string[] {
    return this.declarations.get(keyOf(namespace, name));
  }

  /** See `keyOf`. */
  declaredKeys(): Iterable<string> {
    return this.declarations.allKeys();
  }

  private sources(paths: readonly string[]): SourceFile[] {
    return paths.flatMap((path) => this.program.source(path) ?? []);
  }
}

/** The words by which code can name a symbol: a selector's first, and a property's accessors. */
function spellingsOf(name: string): string[] {
  const word = name.split(':')[0]!;
  const capitalized = word.charAt(0).toUpperCase() + word.slice(1);
  return [word, `set${capitalized}`, `is${capitalized}`];
}
