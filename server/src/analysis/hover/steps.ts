import type { Expansion, Token } from '../../preprocessor/token';
import { append, distinct } from '../../project/maps';
import { code, list, paragraphs } from '../markdown';
import { inline } from './layout';

const mostShown = 10;
const mostOrdered = 200;
const width = 90;

/** Each replacement, in the order of C11 6.10.3: the arguments, then the macro, then what its result names. */
export function describeSteps(expansions: readonly Expansion[]): string | undefined {
  if (expansions.length < 2) return undefined;
  const steps = distinct(inOrder(expansions.slice(0, mostOrdered)).map(describeStep));
  const cut = steps.length > mostShown || expansions.length > mostOrdered;
  return paragraphs('**Steps**', list(steps.slice(0, mostShown), '1.'), cut && 'Further steps are left out.');
}

function inOrder(expansions: readonly Expansion[]): Expansion[] {
  const inArguments = new Map<Expansion | undefined, Expansion[]>();
  const inResult = new Map<Expansion | undefined, Expansion[]>();
  expansions.forEach((expansion, i) => {
    const { name } = expansion;
    const isName = (token: Token) => token.via === name.via && token.start === name.start && token.text === name.text;
    const caller = expansions.slice(0, i).findLast((each) => each.arguments.some((tokens) => tokens.some(isName)));
    if (caller) append(inArguments, caller, expansion);
    else append(inResult, name.via?.expansion, expansion);
  });
  const flatten = (level: readonly Expansion[] = []): Expansion[] =>
    level.flatMap((each) => [...flatten(inArguments.get(each)), each, ...flatten(inResult.get(each))]);
  return flatten(inResult.get(undefined));
}

function describeStep({ macro, arguments: given, replacement }: Expansion): string {
  const shown = macro.variadic && given.at(-1)?.length === 0 ? given.slice(0, -1) : given;
  const call = macro.parameters ? `(${shown.map((tokens) => inline(tokens, width / 2)).join(', ')})` : '';
  return `${code(macro.name + call)} → ${replacement.length > 0 ? code(inline(replacement, width)) : 'nothing'}`;
}
