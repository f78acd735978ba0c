import { basename, dirname, relativePath, resolvePath } from '../text/paths';
import type { Task } from '../text/task';
import { namesDefinedBy, newCompilation, type Build, type Compilation } from './build';
import { Unparsable, type BuildFiles } from './build-files';
import { readFlags } from './flags';
import type { Folders } from './folders';
import { sharedDepth } from './header-index';
import { isRecord, membersOf, parseJson, parseJsonValue } from './json';
import { isCxx, isHeader, languageOf, sourceExtensions, withoutExtension } from './languages';
import { findMalformedDefines } from './malformed-defines';
import { cached, distinct, once } from './maps';
import type { Platform } from './model';
import { hostPlatform } from './platform-names';
import { splitWords, wholeWord, type Fragment, type Place, type Quoting, type Word } from './words';

const maxResponseFiles = 64;

interface Entry {
  readonly index: number;
  readonly folder: string;
  /** The source as the entry names it. */
  readonly file: string;
  readonly command: string | readonly string[];
}

interface Input {
  readonly root: string;
  readonly folders: Folders;
  readonly files: BuildFiles;
  readonly platform: Platform | undefined;
}

/** One build for each database, with one configuration that is named after its folder. */
export function* readCompileDatabases(
  input: Input,
  listed: readonly string[],
): Task<{ builds: Build[]; unread: string[] }> {
  const paths = distinct(listed);
  const builds: Build[] = [];
  const unread: string[] = [];
  for (const path of paths) {
    yield { message: `Reading ${relativePath(input.root, path)}` };
    const parsed = input.files.read(path, (text) => {
      const entries = parseJsonValue(text);
      if (!Array.isArray(entries)) throw new Unparsable('it is not a list of compile commands');
      return { text, entries };
    });
    if (!parsed) {
      unread.push(input.root);
      continue;
    }
    const folder = dirname(path);
    const hasNamesake = paths.some((other) => other !== path && basename(dirname(other)) === basename(folder));
    const name = folder === input.root ? 'Default' : hasNamesake ? relativePath(input.root, folder) : basename(folder);
    const database = new CompileDatabase(input, path, parsed.text, name);
    yield* database.add(parsed.entries);
    if (database.sources.size > 0) builds.push(database);
  }
  const isDebug = (build: Build) => Number(/debug/i.test(build.fallbackConfiguration));
  return { builds: builds.sort((a, b) => isDebug(b) - isDebug(a)), unread };
}

class CompileDatabase implements Build {
  readonly folder: string;
  readonly sources = new Set<string>();
  readonly headers = new Set<string>();
  readonly configurations: readonly string[];
  /** For each source, the first entry whose command is the same but for the names of its files. */
  private readonly entries = new Map<string, Entry>();
  private readonly compilations = new Map<Entry, { own: Compilation; borrowed: Compilation }>();
  private readonly nearestByFolder = new Map<string, string>();
  private readonly responses = new Map<string, string | undefined>();
  private hasReportedResponse = false;

  constructor(
    private readonly input: Input,
    private readonly path: string,
    private readonly text: string,
    readonly fallbackConfiguration: string,
  ) {
    this.folder = input.root;
    this.configurations = [fallbackConfiguration];
  }

  *add(entries: readonly unknown[]): Task<void> {
    const { folders, files } = this.input;
    const alike = new Map<string, Entry>();
    let firstInvalid: number | undefined;
    let firstMissing: string | undefined;
    for (const [index, value] of entries.entries()) {
      if (index % 64 === 63) yield undefined;
      const entry = entryOf(value, index, dirname(this.path));
      if (!entry) {
        firstInvalid ??= index;
        continue;
      }
      const source = folders.file(resolvePath(entry.folder, entry.file));
      if (!source) firstMissing ??= entry.file;
      if (!source || !languageOf(source)) continue;
      const command = [entry.command].flat().join(' ');
      // Splitting every command would be slow, so only those that may have something to report are.
      if (/ =|= |(^| )@/.test(command)) {
        for (const define of findMalformedDefines(this.wordsOf(entry).words, 'flags'))
          files.reportDefine(define, this.fallbackConfiguration);
      }
      const flags = `${command} `.replace(/ -(o|c|MF|MT|MQ) [^\s@-]\S*/g, '').replace(` ${entry.file} `, ' ');
      if (!this.entries.has(source))
        this.entries.set(
          source,
          cached(alike, `${entry.folder}\n${flags}`, () => entry),
        );
      this.sources.add(source);
    }
    if (firstInvalid !== undefined) {
      const message = 'An entry needs "file", and "command" or "arguments". Those without are passed over.';
      const start = this.entryStarts()[firstInvalid];
      files.report({ path: this.path, start, end: start, message });
    }
    if (this.sources.size === 0 && firstMissing !== undefined) {
      const message = `None of its files exists, such as ${firstMissing}. Generate it again in this folder.`;
      files.report({ path: this.path, message });
    }
  }

  platforms(_configuration: string, path?: string): readonly Platform[] {
    const [first = ''] = this.sources;
    return [this.compilation(path ?? first).platform ?? this.input.platform ?? hostPlatform()];
  }

  compilation(path: string): Compilation {
    const entry = this.entries.get(path);
    return entry ? this.compile(entry).own : this.compile(this.entries.get(this.nearest(path))!).borrowed;
  }

  *definedNames(): Generator<string> {
    for (const entry of distinct(this.entries.values())) yield* namesDefinedBy(this.compile(entry).own.defines);
  }

  forcingCompilations(): Compilation[] {
    const forces = ({ command }: Entry) => [command].flat().some((part) => part.includes('-include'));
    return distinct(this.entries.values())
      .filter(forces)
      .map((entry) => this.compile(entry).own);
  }

  private compile(entry: Entry): { own: Compilation; borrowed: Compilation } {
    return cached(this.compilations, entry, () => {
      const { words, incomplete } = this.wordsOf(entry);
      const own: Compilation = { ...newCompilation('none'), arc: false, modules: false, incomplete };
      readFlags(own, words.slice(1), entry.folder);
      return { own, borrowed: { ...own, guesses: 'all', language: undefined } };
    });
  }

  /** The source to borrow flags from: a header's namesake, or else the nearest, in the same language if possible. */
  private nearest(path: string): string {
    const namesakes = isHeader(path) ? sourceExtensions.map((extension) => withoutExtension(path) + extension) : [];
    const cxx = isCxx(languageOf(path) ?? 'c');
    const search = () => {
      let [nearest, best] = ['', -1];
      for (const source of this.sources) {
        const nearness = sharedDepth(path, source) * 2;
        const score = nearness < best ? 0 : nearness + Number(isCxx(languageOf(source)!) === cxx);
        if (score > best) [nearest, best] = [source, score];
      }
      return nearest;
    };
    return (
      namesakes.find((source) => this.sources.has(source)) ??
      cached(this.nearestByFolder, `${cxx}${dirname(path)}`, search)
    );
  }

  /** With each `@file` replaced by its words. */
  private wordsOf(entry: Entry): { words: Word[]; incomplete: boolean } {
    const { files, folders } = this.input;
    const quoting: Quoting = /^([a-z]:|\/\/)/.test(entry.folder) ? 'windows' : 'posix';
    const places = once(() => this.placesOf(entry));
    const fragment = (text: string, i: number): Fragment => ({
      text,
      label: basename(this.path),
      place: () => places()[i],
    });
    let opened = 0;
    let incomplete = false;
    const expand = (word: Word): Word[] => {
      if (!/^@[^"]/.test(word.text)) return [word];
      const written = resolvePath(entry.folder, word.text.slice(1));
      const path = folders.file(written) ?? written;
      const text = cached(this.responses, path, () => files.read(path, (content) => content));
      if (text === undefined || ++opened > maxResponseFiles) {
        const cause = text === undefined ? 'is missing' : 'includes itself or too many others';
        // One message, though a build that has not run yet lacks a response file for each source.
        if (!this.hasReportedResponse && (text !== undefined || !folders.exists(path))) {
          files.report({ path: this.path, message: `The response file ${word.text.slice(1)} ${cause}.` });
          this.hasReportedResponse = true;
        }
        incomplete = true;
        return [];
      }
      const place = (): Place => ({ path, fileText: text, start: 0, syntax: 'plain' });
      return splitWords({ text, label: basename(path), place }, quoting).flatMap(expand);
    };
    const { command } = entry;
    const written =
      typeof command === 'string' ? splitWords(fragment(command, 0), quoting) : command.map(fragment).map(wholeWord);
    const words = written.flatMap(expand);
    return { words, incomplete };
  }

  /** Parses the one entry again, since a tree with offsets for a whole database would be slow and large. */
  private placesOf({ index, command }: Entry): Place[] {
    const [from = 0, to] = this.entryStarts().slice(index, index + 2);
    const key = typeof command === 'string' ? 'command' : 'arguments';
    const node = membersOf(parseJson(this.text.slice(from, to)).tree).findLast(({ name }) => name === key)?.value;
    return (node?.children ?? (node ? [node] : [])).map(({ offset }) => ({
      path: this.path,
      fileText: this.text,
      start: from + offset + 1,
      syntax: 'quoted',
    }));
  }

  private readonly entryStarts = once(() => {
    const starts: number[] = [];
    let depth = 0;
    for (const { 0: token, index } of this.text.matchAll(
      /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\/|[[\]{}]|[\w.+-]+/g,
    )) {
      if (token === ']' || token === '}') depth--;
      else if (depth === 1 && token[0] !== '/') starts.push(index);
      if (token === '[' || token === '{') depth++;
    }
    return starts;
  });
}

function entryOf(value: unknown, index: number, databaseFolder: string): Entry | undefined {
  if (!isRecord(value) || typeof value.file !== 'string') return undefined;
  const list: unknown = value.arguments;
  const isList = Array.isArray(list) && list.length > 0 && list.every((item) => typeof item === 'string');
  const command = isList ? list : value.command;
  if (!isList && typeof command !== 'string') return undefined;
  const folder = resolvePath(databaseFolder, typeof value.directory === 'string' ? value.directory : '');
  return { index, folder, file: value.file, command: command as Entry['command'] };
}
