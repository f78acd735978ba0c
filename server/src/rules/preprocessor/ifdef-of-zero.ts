import type { Directive } from '../../preprocessor/directive';
import { lex } from '../../preprocessor/lexer';
import { spell, type Token } from '../../preprocessor/token';
import { isPlatformFlag } from '../../sdk/macro-names';
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { replace } from '../../text/edit';
import { spanOf } from '../../text/span';
import { holdsComment } from '../layout';
import type { Fix, Refusal, Rule } from '../rule';
import { conditionsIn, perInclusion, spellingsIn } from './per-inclusion';

export const ifdefOfZero: Rule = {
  id: 'ifdef-of-zero',
  severity: 'warning',
  summary: 'A flag that is set to 0 is tested for being defined.',
  explanation:
    '`#ifdef` and `defined` ask whether {name} exists, not what it is, and a flag that is set to 0 does exist. So the ' +
    "test gives the same answer whether the flag is on or off. Apple's `TARGET_OS_*` flags are all defined on every " +
    'platform, as 0 or 1.\n\n' +
    'Test the value with `#if`, in which a name that is not defined counts as 0 too.',
  placeholders: { name: 'TARGET_OS_IPHONE' },
  bad: { 'main.m': '#import <Foundation/Foundation.h>\n\n#ifdef TARGET_OS_IPHONE\n#import <UIKit/UIKit.h>\n#endif\n' },
  good: { 'main.m': '#import <Foundation/Foundation.h>\n\n#if TARGET_OS_IPHONE\n#import <UIKit/UIKit.h>\n#endif\n' },

  checkFile({ model, program, report }) {
    for (const { directive, token, setter } of candidatesIn(model)) {
      const name = token.text;
      if (usesValue(directive, name) || (setter && !isFlag(name, model, program))) continue;
      report({
        span: spanOf(token),
        message: setter
          ? `'${name}' counts as defined, though ${setter} sets it to 0.`
          : `'${name}' is defined on every Apple platform, as 0 or 1.`,
        names: { name },
        fixes: () => testValue(directive, token),
      });
    }
  },
};

const candidatesIn = perInclusion(({ inclusion, settings }) =>
  conditionsIn(inclusion).flatMap(({ directive, condition }) =>
    condition.names.flatMap(({ token, meaning, test }) => {
      const macro = test === 'defined' && meaning.kind === 'defined' ? meaning.macro : undefined;
      if (!macro || macro.directive || !directive.tokens.includes(token)) return [];
      const isSetting = settings.defines.some(({ name }) => name === macro.name);
      const isZero = isSetting ? spell(macro.body) === '0' : isPlatformFlag(macro.name) && !meansApple(directive);
      return isZero ? [{ directive, token, setter: isSetting ? macro.origin?.label : undefined }] : [];
    }),
  ),
);

/** `defined(TARGET_OS_MAC) || defined(TARGET_OS_IPHONE)` is meant to hold on every Apple platform. */
function meansApple({ tokens }: Directive): boolean {
  const mac = tokens.findIndex(({ text }) => text === 'TARGET_OS_MAC');
  return mac >= 0 && definedAround(tokens, mac) !== undefined && !tokens.some(({ text }) => text === '&&');
}

/** A conditional that goes on to read, test or define the name asks rightly whether it exists. */
function usesValue(directive: Directive, name: string): boolean {
  const { source, conditional } = directive;
  const { branches, endif } = conditional!;
  const span = { start: branches[0]!.start, end: endif?.start ?? source.text.length };
  const asksExistence = (each: Directive | undefined, offset: number) => {
    const at = each?.isBranch ? each.tokens.findIndex(({ start }) => start === offset) : -1;
    return at >= 0 && (each!.name.endsWith('def') || definedAround(each!.tokens, at) !== undefined);
  };
  const isComplaint = source.directives[directive.index + 1]?.name === 'error';
  return (
    isComplaint ||
    spellingsIn(source, span, name).some(
      ({ offset, isToken }) => isToken && !asksExistence(source.directiveAt(offset), offset),
    )
  );
}

/** No configuration gives it a value other than 0 and 1. */
function isFlag(name: string, { translationUnit }: FileModel, { project }: Program): boolean {
  const { path } = translationUnit.main.source;
  return project.selectionsFor(path).every((selection) => {
    const definition = project.settings(path, selection).defines.findLast((each) => each.name === name)?.definition;
    return definition === undefined || ['0', '1'].includes(spell(lex(definition).slice(1)));
  });
}

/** The span of `defined X` or `defined(X)` around the name at `at`. */
function definedAround(tokens: readonly Token[], at: number) {
  const margin = tokens[at - 1]?.text === '(' ? 1 : 0;
  const [first, last] = [tokens[at - 1 - margin], tokens[at + margin]];
  return first?.text === 'defined' && last ? { start: first.start, end: last.end } : undefined;
}

function testValue(directive: Directive, token: Token): Fix[] | Refusal {
  const { name, nameEnd, tokens, source } = directive;
  const test = definedAround(tokens, tokens.indexOf(token));
  if (test && holdsComment(source, test)) return { refusal: 'A comment stands inside the test.' };
  // Beside other names it may stand for "any Apple platform", so there is more than one reading.
  const preferred = tokens.every(
    ({ kind, text }) => kind !== 'identifier' || text === 'defined' || text === token.text,
  );
  if (test) return [{ title: `Test the value of ${token.text}`, edits: [replace(test, token.text)], preferred }];
  const keyword = name.startsWith('elif') ? 'elif' : 'if';
  const value = name.endsWith('ndef') ? `!${token.text}` : token.text;
  const edits = [replace({ start: nameEnd - name.length, end: nameEnd }, keyword), replace(token, value)];
  return [{ title: `Change to #${keyword} ${value}`, edits, preferred }];
}
