import type { Inclusion } from '../preprocessor/inclusion';
import type { SourceFile } from '../preprocessor/source-file';
import type { TranslationUnit } from '../preprocessor/translation-unit';
import type { BuildSettings, Selection } from '../project/model';
import { syntaxOf, type FileSyntax } from '../syntax/file-syntax';
import { headersOf, type Headers } from './included-symbols';
import { symbolsOf, type DeclaredSymbol, type FileSymbols } from './symbols';

let lastStamp = 0;

/** One file under one selection. It is valid until a directive that it depends on changes. */
export class FileModel {
  private headers: Headers | undefined = undefined;
  private own: { readonly symbols: FileSymbols; readonly revision: number } | undefined = undefined;
  private stamp = 0;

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

  /** Catches up with edits, and gives a number that no model has given before whenever a declaration in sight has changed. */
  refresh(): number {
    const symbols = symbolsOf(this.syntax);
    const edited = this.headers?.areEdited;
    if (edited) this.headers = undefined;
    if (edited || this.own?.symbols !== symbols || this.own.revision !== symbols.revision) {
      this.stamp = ++lastStamp;
      this.own = { symbols, revision: symbols.revision };
    }
    return this.stamp;
  }

  /** What the included files declare under a key, then what this file does, wherever in it. See `keyOf`. */
  symbols(key: string): readonly DeclaredSymbol[] {
    // The SDK's declarations come from the tables, so findings are the same whether or not it is installed.
    this.headers ??= headersOf(
      this.included()
        .filter(({ isSdk }) => !isSdk)
        .map(syntaxOf),
    );
    const included = this.headers.get(key);
    const own = this.own?.symbols.byKey.get(key);
    if (!own) return included;
    if (own.length === 1 && included.length === 0) return own;
    return [...included, ...own.toSorted((a, b) => a.view.unit.start - b.view.unit.start)];
  }

  /** Where the translation unit reads this file again, as it does a template. */
  repeats(): Inclusion[] {
    return this.translationUnit.inclusions.filter((other) => other.source === this.source && other !== this.inclusion);
  }

  /** The other files that have been read by the end of this one. */
  included(): Inclusion[] {
    const { inclusion, source } = this;
    const end = inclusion.timeAfter(source.directives.length);
    return this.translationUnit.inclusions.filter((other) => other.source !== source && other.startTime < end);
  }
}
