import type { Rule } from '../rule';
import { directiveIn } from './directive-faults';
import { perInclusion, spellingsIn } from './per-inclusion';

export const directiveInMacro: Rule = {
  id: 'directive-in-macro',
  severity: 'error',
  summary: 'A macro cannot expand to a directive.',
  explanation:
    'Directives are found before macros are expanded, so {directive} inside {macro} is never run as one. In a macro ' +
    'with parameters, `#` must be followed by a parameter, which it turns into a string.\n\n' +
    'To switch code off, let the compiler drop it:\n\n' +
    '```objc\n#define OFF(code) do { if (0) { code; } } while (0)\n```\n\n' +
    'To choose between two meanings, or to import something, put the conditional around the definition:\n\n' +
    '```objc\n#ifdef DEBUG\n#import "Tracer.h"\n#define TRACE(text) TracerLog(text)\n#else\n#define TRACE(text)\n#endif\n```\n\n' +
    'A `#pragma` is the one directive with a form that works in a macro: `_Pragma("…")`.',
  placeholders: { directive: '#if', macro: 'OFF' },
  bad: { 'main.m': '#define OFF(code) #if 0\n' },
  good: { 'main.m': '#define OFF(code) do { if (0) { code; } } while (0)\n' },

  checkFile({ model, report }) {
    const { source, inclusion } = model;
    for (const { directive, macro, hash, name } of candidatesIn(model)) {
      // Without parameters the definition itself is valid, and only a use fails.
      const rest = { start: directive.end, end: source.text.length };
      const breaks =
        macro.parameters !== undefined ||
        spellingsIn(source, rest, macro.name).some(
          ({ offset, isToken }) => isToken && !source.directiveAt(offset) && inclusion.activityAt(offset) === 'active',
        );
      report({
        span: { start: hash.start, end: name.end },
        message: `'#${name.text}' cannot work inside the macro '${macro.name}'.`,
        severity: breaks ? undefined : 'hint',
        names: { directive: `#${name.text}`, macro: macro.name },
      });
    }
  },
};

const candidatesIn = perInclusion(({ source, inclusion }) =>
  source.directives.flatMap((directive) => {
    const macro = inclusion.outcomes[directive.index]?.activity === 'active' ? directive.macro : undefined;
    const found = macro && directiveIn(macro);
    return found ? [{ directive, macro, hash: found[0], name: found[1] }] : [];
  }),
);
