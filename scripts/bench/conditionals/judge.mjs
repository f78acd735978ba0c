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

  compare(unit) {
    const { settings } = unit.environment;
    const { toolchain, selection } = settings;
    const flags = [
      ...['-Xclang', '-Eonly', '-E', '-nostdinc', '-Wno-everything', '-W#warnings', '-fno-caret-diagnostics'],
      ...['-ferror-limit=0', '-fdefine-target-os-macros', '-x', toolchain.language],
      ...(toolchain.standard ? [`-std=${toolchain.standard}`] : []),
      ...(toolchain.arc ? ['-fobjc-arc'] : []),
      ...(toolchain.modules ? ['-fmodules'] : []),
      ...settings.defines.map(defineFlag),
      ...(unit.table.missesSystemHeader(unit.inclusions[0].startTime) ? ['-include', this.#standIn] : []),
      ...unit.inclusions
        .filter((inclusion) => !inclusion.includedBy)
        .flatMap(({ source }) => [...(source === unit.main.source ? [] : ['-include']), this.#copy(source, unit)]),
    ];
    const answers = this.#answers(unit);
    for (const { target, sdk } of buildsFor(toolchain)) {
      writeFileSync(this.#standIn, standIn(unit, sdk));
      const { stderr, error } = spawnSync(this.#clang ?? 'clang', ['-target', target, ...flags], { encoding: 'utf8' });
      if (error || /^clang.*: error|fatal error/m.test(stderr)) throw new Error(`clang failed: ${error ?? stderr}`);
      this.#runs++;
      for (const [, id, branch] of stderr.matchAll(/warning: taken (\d+) (\d+)/g)) {
        const answer = answers.get(Number(id));
        if (!answer || answer.taken.has(undefined)) continue;
        const key = `${answer.place} in ${selection.platform} ${selection.configuration}`;
        if (!answer.taken.has(Number(branch))) this.disagreements.set(key, `${target}, SDK ${sdk}`);
        else (answer.borrowed ? this.#borrowed : this.#agreements).add(key);
      }
    }
  }

  report() {
    const only = (keys, ...others) => [...keys].filter((key) => !others.some((other) => other.has(key))).length;
    return [
      `${this.#runs} runs of clang: ${only(this.#agreements, this.disagreements)} decided conditionals agree, ` +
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

function defineFlag({ name, definition }) {
  if (definition === undefined) return `-U${name}`;
  const headEnd = definition[name.length] === '(' ? definition.indexOf(')') + 1 : name.length;
  return `-D${definition.slice(0, headEnd)}=${definition.slice(headEnd).trim()}`;
}

/** What our tables say that the SDK defines, beyond the compiler. */
function tabled(name, { table }) {
  const macro = table.sdk.macro(name, true);
  return macro.by === 'sdk' ? (macro.definition ?? `${name} 1`) : undefined;
}

function borrows(condition, unit) {
  const { platform } = unit.environment.settings.toolchain;
  const isBorrowed = ({ token: { text } }) => versionMacro(platform, '0', text) === undefined && tabled(text, unit);
  const isSystemQuery = ({ text }) => text.startsWith('__has_include(<') && isSystemHeader(text.slice(15, -2));
  return Boolean(condition && (condition.names.some(isBorrowed) || condition.queries.some(isSystemQuery)));
}

/** Defines the SDK's names that the unit's directives mention. */
function standIn(unit, sdk) {
  const { platform } = unit.environment.settings.toolchain;
  const directives = unit.inclusions.flatMap(({ source }) => source.directives);
  const names = new Set(directives.flatMap(({ tokens }) => tokens.map(({ text }) => text)));
  const definitions = [...names].map((name) => versionMacro(platform, sdk, name) ?? tabled(name, unit)).filter(Boolean);
  return ['#pragma once', ...definitions.map((definition) => `#define ${definition}`), ''].join('\n');
}
