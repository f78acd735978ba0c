import { includeNames } from '../preprocessor/directive';
import { readSource } from '../preprocessor/read-source';
import { SourceFile } from '../preprocessor/source-file';
import type { FileSystem } from '../text/file-system';
import { extname } from '../text/paths';
import { internalized } from '../text/spellings';

/** The files that have been read. A path keeps its object through edits, for as long as it can be read. */
export class Sources {
  private readonly files = new Map<string, SourceFile | undefined>();
  private readonly reasons = new Map<string, string>();

  constructor(private readonly fs: FileSystem) {}

  get(path: string): SourceFile | undefined {
    const known = this.files.get(path);
    if (known || this.files.has(path)) return known;
    return this.read(path);
  }

  /** Why a file that exists was not read. */
  problem(path: string): string | undefined {
    return this.get(path) ? undefined : this.reasons.get(path);
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  paths(): Iterable<string> {
    return this.files.keys();
  }

  /** Catches up with the file system, and says whether the text may have changed. */
  refresh(path: string): boolean {
    if (!this.files.has(path)) return true;
    const before = this.files.get(path)?.text;
    return this.read(path)?.text !== before;
  }

  forget(path: string): void {
    this.files.delete(path);
    this.reasons.delete(path);
  }

  private read(path: string): SourceFile | undefined {
    const result = readSource(this.fs, path);
    let source = result.kind === 'text' ? this.files.get(path) : undefined;
    if (result.kind === 'text') {
      if (source) source.update(result.text);
      else source = new SourceFile(internalized(path), result.text);
    }
    if (result.kind === 'unreadable') this.reasons.set(path, result.reason);
    else this.reasons.delete(path);
    this.files.set(source?.path ?? path, source);
    return source;
  }
}

const matlabLine =
  /^[ \t]*(%(?![:>])|function[ \t]+[\w[]|classdef\b|end(function|if|for|while|switch)?[ \t]*;?[ \t]*$)/m;

/** MATLAB and Octave share the extension `.m`. */
export function isMatlab({ path, text, directives }: SourceFile): boolean {
  if (extname(path) !== '.m' || directives.some(({ name }) => includeNames.has(name) || name === '@import'))
    return false;
  return !text.includes('@implementation') && !text.includes('@interface') && matlabLine.test(text);
}
