// Whether a name may be made by `##`, where no search for its spelling would find it.
import type { Macro } from '../preprocessor/macro';
import type { SourceFile } from '../preprocessor/source-file';
import type { Token } from '../preprocessor/token';
import { distinct } from '../project/maps';
import { codeOf, pastes, placesIn, type MacroGraph } from './macro-graph';

/** The operands of one run of `##`. A parameter is `undefined`. */
type Chain = readonly (string | undefined)[];

function chainsOf({ body, parameterAt }: Macro): Chain[] {
  const chains: (string | undefined)[][] = [];
  const operand = (slot: number) => (parameterAt[slot]! >= 0 ? undefined : (body[slot]?.text ?? ''));
  for (let slot = 1; slot < body.length; slot++) {
    if (!pastes(body, slot)) continue;
    if (!pastes(body, slot - 2)) chains.push([operand(slot - 1)]);
    chains.at(-1)?.push(operand(slot + 1));
  }
  return chains;
}

/** A macro whose `##` can spell the name out of its own tokens and of words that are passed to be pasted. */
export function builderOf(graph: MacroGraph, name: string): Macro | undefined {
  let pieces: string[] | undefined;
  const spells = (chain: Chain) => {
    if (chain.some((operand) => operand !== undefined && !name.includes(operand))) return false;
    pieces ??= [...pastedWords(graph)].filter((word) => word !== name && name.includes(word));
    let ends = new Set([0]);
    for (const operand of chain) {
      const from = ends;
      // An argument may be empty, or itself be pasted from several pieces.
      ends = operand === undefined ? from : new Set();
      for (const at of from) {
        for (const piece of operand === undefined ? pieces : [operand])
          if (name.startsWith(piece, at)) ends.add(at + piece.length);
      }
    }
    return ends.has(name.length);
  };
  return [...graph.definitions.values()].flat().find((macro) => chainsOf(macro).some(spells));
}

const pastedByFile = new WeakMap<SourceFile, { graph: MacroGraph; text: string; words: readonly string[] }>();

function pastedWords(graph: MacroGraph): Set<string> {
  const words = new Set<string>();
  const pasters = new RegExp(['##', ...graph.pasters()].join('|').replaceAll('$', '\\$'));
  for (const source of graph.sources) {
    let known = pastedByFile.get(source);
    if (known?.graph !== graph || known.text !== source.text) {
      known = { graph, text: source.text, words: pastedIn(source, graph, pasters.test(source.text)) };
      pastedByFile.set(source, known);
    }
    for (const word of known.words) words.add(word);
  }
  for (const word of words) {
    for (const { body } of graph.definitions.get(word) ?? []) for (const token of body) words.add(token.text);
  }
  return words;
}

function pastedIn(source: SourceFile, graph: MacroGraph, inCode: boolean): string[] {
  const isWord = ({ kind }: Token) => kind === 'identifier' || kind === 'number';
  const places = [
    ...(inCode ? placesIn(codeOf(source), isWord) : []),
    ...source.directives.flatMap(({ macro, tokens }) => placesIn(macro?.body ?? tokens, isWord, macro)),
  ];
  const pasted = places.filter(
    (place) =>
      place.call &&
      (place.macro?.parameterAt[place.index] ?? -1) < 0 &&
      graph.spellingsAt(place).some(({ kind }) => kind === 'pasted'),
  );
  return distinct(pasted.map(({ tokens, index }) => tokens[index]!.text));
}
