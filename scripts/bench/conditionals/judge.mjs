// Runs clang's preprocessor on copies of a translation unit's files, in which each branch announces itself.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../../run.mjs';
import { layers } from './layers.mjs';
import { buildsFor, versionMacro } from './stand-in.mjs';

const { applyEdits, headerName, includeNames, insert, isSystemHeader, replace } = layers;

export class Judge {
  /** Each is a conditional's place, once for every selection. */
  disagreements = new Map();
  #agreements = new Set();
  /** Those whose answer clang could only take from our tables. */
  #borrowed = new Set();
  #runs = 0;
  #clang = findProgram('clang-19', 'clang');
  #folder = mkdtempSync(join(tmpdir(), 'objc-lens-'));
  #standIn = join(this.#folder, 'sdk.h');
  #copies = new Map();
  #copied = 0;
  #ids = new Map();
  #flags = new Map();

  /** Units with one toolchain share a run of clang, which takes far longer to start than to read them. */
  compare(units) {
    const batches = new Map();
    for (const unit of units) {
      const key = JSON.stringify(unit.environment.settings.toolchain);
      batches.set(key, [...(batches.get(key) ?? []), unit]);
    }
    for (const batch of batches.values()) {
      const { toolchain } = batch[0].environment.settings;
      const inputs = batch.map((unit) => this.#input(unit));
      const answers = batch.map((unit) => this.#answers(unit));
      for (const { target, sdk } of buildsFor(toolchain)) {
        writeFileSync(this.#standIn, standIn(batch, sdk));
        const logs = this.#run([...this.#frontEndFlags(toolchain, target), ...inputs]).split('warning: next unit');
        if (logs.length !== batch.length + 1) throw new Error(`clang did not read every unit: ${logs.at(-1)}`);
        batch.forEach((unit, i) => this.#tally(unit, answers[i], logs[i + 1], `${target}, SDK ${sdk}`));
      }
    }
  }

  #tally(unit, answers, log, build) {
    const { selection } = unit.environment.settings;
    this.#runs++;
    for (const [, id, branch] of log.matchAll(/warning: taken (\d+) (\d+)/g)) {
      const answer = answers.get(Number(id));
      if (!answer || answer.taken.has(undefined)) continue;
      const key = `${answer.place} in ${selection.platform} ${selection.configuration}`;
      if (!answer.taken.has(Number(branch))) this.disagreements.set(key, build);
      else (answer.borrowed ? this.#borrowed : this.#agreements).add(key);
    }
  }

  #run(flags) {
    const { stderr, error } = spawnSync(this.#clang ?? 'clang', flags, { encoding: 'utf8', maxBuffer: 1 << 28 });
    if (error || /^(clang.*: )?error|fatal error/m.test(stderr)) throw new Error(`clang failed: ${error ?? stderr}`);
    return stderr;
  }

  /** What the driver would hand to the front end, which can take many files at once. */
  #frontEndFlags({ language, standard, arc, modules }, target) {
    const flags = [
      ...['-###', '-target', target, '-E', '-nostdinc', '-Wno-everything', '-W#warnings', '-fno-caret-diagnostics'],
      ...['-ferror-limit=0', '-fdefine-target-os-macros', '-x', language],
      ...(standard ? [`-std=${standard}`] : []),
      ...(arc ? ['-fobjc-arc'] : []),
      ...(modules ? ['-fmodules'] : []),
    ];
    const key = flags.join(' ');
    if (!this.#flags.has(key)) {
      const command = /"-cc1".*/.exec(this.#run([...flags, this.#standIn]))[0];
      this.#flags.set(key, [
        ...command
          .match(/"[^"]*"/g)
          .map((word) => word.slice(1, -1))
          .slice(0, -1),
        '-Eonly',
      ]);
    }
    return this.#flags.get(key);
  }

  /** A file that stands for the unit's command line. */
  #input(unit) {
    const { defines } = unit.environment.settings;
    const roots = unit.inclusions.filter(({ includedBy }) => !includedBy).map(({ source }) => this.#copy(source, unit));
    const headers = unit.table.missesSystemHeader(unit.inclusions[0].startTime) ? [this.#standIn, ...roots] : roots;
    const lines = [
      '#warning next unit',
      ...defines.map(({ name, definition }) => (definition === undefined ? `#undef ${name}` : `#define ${definition}`)),
      ...headers.map((header) => `#include "${header}"`),
    ];
    const path = join(this.#folder, `${this.#copied++}.unit`);
    writeFileSync(path, `${lines.join('\n')}\n`);
    return path;
  }

  report() {
    const only = (keys, ...others) => [...keys].filter((key) => !others.some((other) => other.has(key))).length;
    return [
      `${this.#runs} translation units read by clang: ${only(this.#agreements, this.disagreements)} decided conditionals agree, ` +
        `${this.disagreements.size} disagree, and ${only(this.#borrowed, this.disagreements, this.#agreements)} ` +
        'rest on facts of the SDK that clang took from our tables.',
      ...[...this.disagreements].map(([key, build]) => `  ${key}: ${build}`),
    ].join('\n');
  }

  close() {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #id(conditional) {
    if (!this.#ids.has(conditional)) this.#ids.set(conditional, this.#ids.size);
    return this.#ids.get(conditional);
  }

  /** For each conditional, the branch taken each time that it is read. One past the last stands for none. */
  #answers(unit) {
    const answers = new Map();
    for (const inclusion of unit.inclusions) {
      const { source, outcomes } = inclusion;
      for (const conditional of source.conditionals) {
        const { branches } = conditional;
        if (conditional === source.guard || !outcomes[branches[0].index]) continue;
        const id = this.#id(conditional);
        const place = `${source.path}:${source.lines.lineAt(branches[0].start) + 1}`;
        if (!answers.has(id)) answers.set(id, { place, taken: new Set(), borrowed: false });
        const answer = answers.get(id);
        const taken = branches.findIndex((branch) => outcomes[branch.index]?.taken);
        answer.taken.add(inclusion.firstUndecided(conditional) ? undefined : taken < 0 ? branches.length : taken);
        answer.borrowed ||= branches.some((branch) => borrows(outcomes[branch.index]?.condition, unit));
      }
    }
    return answers;
  }

  /** Header names become the paths of their copies, since clang has neither the header maps nor the SDK. */
  #copy(source, unit) {
    const { environment } = unit;
    if (!this.#copies.has(environment.settings)) this.#copies.set(environment.settings, new Map());
    const copies = this.#copies.get(environment.settings);
    if (copies.has(source)) return copies.get(source);
    const path = join(this.#folder, `${this.#copied++}.h`);
    copies.set(source, path);
    const find = (header, next) => {
      const found = environment.settings.findHeader({ ...header, includer: source.path, next });
      return found && environment.source(found) && this.#copy(environment.source(found), unit);
    };
    const edits = source.directives.flatMap((directive) => {
      const { name, tokens } = directive;
      if (name === '@import') return replace(directive, `#include "${this.#standIn}"`);
      if (includeNames.has(name)) {
        const header = headerName(tokens);
        const found =
          header && (find(header, name === 'include_next') ?? (isSystemHeader(header.name) && this.#standIn));
        return replace(directive, found ? `#${name === 'import' ? name : 'include'} "${found}"` : '');
      }
      return tokens.flatMap((token, i) => {
        const header = token.text === '__has_include' && headerName(tokens.slice(i + 2));
        const found = header && (find(header, false) ?? (unit.table.sdk.hasHeader(header.name) && this.#standIn));
        const last = found && tokens.find(({ text }, j) => j > i && text === ')');
        return last ? replace({ start: tokens[i + 1].end, end: last.start }, `"${found}"`) : [];
      });
    });
    for (const conditional of source.conditionals) {
      const { branches, endif } = conditional;
      const announce = (index) => `\n#warning taken ${this.#id(conditional)} ${index}\n`;
      edits.push(...branches.map((branch, index) => insert(branch.end, announce(index))));
      if (endif && branches.at(-1).name !== 'else')
        edits.push(insert(endif.start, `#else${announce(branches.length)}`));
    }
    writeFileSync(path, applyEdits(source.text, edits));
    return path;
  }
}

/** What our tables say that the SDK defines, beyond the compiler. */
function tabled(name, { table }) {
  const macro = table.sdk.macro(name, true);
  if (macro.by === 'sdk') return macro.definition ?? `${name} 1`;
  const { kind, candidates, atLeast = 1 } = table.recorded(name) ?? {};
  // One header's own macro.
  return kind === 'opaque' && candidates.length === 0 ? `${name} ${atLeast}` : undefined;
}

function borrows(condition, unit) {
  const { platform } = unit.environment.settings.toolchain;
  const isBorrowed = ({ token: { text } }) => versionMacro(platform, '0', text) === undefined && tabled(text, unit);
  const isSystemQuery = ({ text }) => text.startsWith('__has_include(<') && isSystemHeader(text.slice(15, -2));
  return Boolean(condition && (condition.names.some(isBorrowed) || condition.queries.some(isSystemQuery)));
}

/** Defines the SDK's names that the units' directives mention. */
function standIn(units, sdk) {
  const [unit] = units;
  const { platform } = unit.environment.settings.toolchain;
  const sources = new Set(units.flatMap(({ inclusions }) => inclusions.map(({ source }) => source)));
  const directives = [...sources].flatMap((source) => source.directives);
  const names = new Set(directives.flatMap(({ tokens }) => tokens.map(({ text }) => text)));
  const known = (name) => versionMacro(platform, sdk, name) ?? units.map((each) => tabled(name, each)).find(Boolean);
  const definitions = [...names].map(known).filter(Boolean);
  return ['#pragma once', ...definitions.map((definition) => `#define ${definition}`), ''].join('\n');
}
