import type { Inclusion } from '../preprocessor/inclusion';
import type { SourceFile } from '../preprocessor/source-file';
import type { TranslationUnit } from '../preprocessor/translation-unit';
import type { BuildSettings, Selection } from '../project/model';
import { syntaxOf, type FileSyntax } from '../syntax/file-syntax';
import { cluesTo, includedSymbolsOf, type IncludedSymbols } from './included-symbols';
import { symbolsOf, type DeclaredSymbol, type FileSymbols } from './symbols';

/** One file under one selection. It is valid until a directive that it depends on changes. */
export class FileModel {
  private headers:
    { readonly symbols: IncludedSymbols; readonly text: string; readonly inclusion: Inclusion }[] | undefined =
    undefined;
  private readonly found = new Map<string, readonly DeclaredSymbol[]>();
  private own: { readonly symbols: FileSymbols; readonly revision: number } | undefined = undefined;
  private currentStamp: object = {};

  constructor(
    /** For a header, that of a file which includes it, if there is one. */
    readonly translationUnit: TranslationUnit,
    readonly inclusion: Inclusion,
  ) {}

  get source(): SourceFile {
    return this.inclusion.source;
  }

  get settings(): BuildSettings {
    return this.translationUnit.environment.settings;
  }

  get selection(): Selection {
    return this.settings.selection;
  }

  get syntax(): FileSyntax {
    return syntaxOf(this.inclusion);
  }

  /** Catches up with edits, and gives an object that is another one whenever a declaration in sight has changed. */
  refresh(): object {
    const symbols = symbolsOf(this.syntax);
    const edited = this.headers?.some(({ inclusion, text }) => inclusion.source.text !== text);
    if (edited) {
      this.headers = undefined;
      this.found.clear();
    }
    if (edited || this.own?.symbols !== symbols || this.own.revision !== symbols.revision) this.currentStamp = {};
    this.own = { symbols, revision: symbols.revision };
    return this.currentStamp;
  }

  /** What the included files declare under a key, then what this file does, wherever in it. See `keyOf`. */
  symbols(key: string): readonly DeclaredSymbol[] {
    let included = this.found.get(key);
    if (!included) {
      // The SDK's declarations come from the tables, so findings are the same whether or not it is installed.
      this.headers ??= this.included()
        .filter(({ isSdk }) => !isSdk)
        .map((inclusion) => {
          const symbols = includedSymbolsOf(syntaxOf(inclusion));
          return { inclusion, symbols, text: inclusion.source.text };
        });
      const all: DeclaredSymbol[] = [];
      const clues = cluesTo(key);
      for (const { symbols } of this.headers) for (const symbol of symbols.get(key, clues)) all.push(symbol);
      this.found.set(key, (included = all));
    }
    const own = this.own?.symbols.byKey.get(key);
    return own ? [...included, ...own.toSorted((a, b) => a.view.unit.start - b.view.unit.start)] : included;
  }

  /** The other files that have been read by the end of this one. */
  included(): Inclusion[] {
    const { inclusion, source } = this;
    const end = inclusion.timeAfter(source.directives.length);
    return this.translationUnit.inclusions.filter((other) => other.source !== source && other.startTime < end);
  }
}
