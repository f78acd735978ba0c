import type { Rule } from '../rule';
import { defineToEnum } from './define-to-enum';
import { directiveInMacro } from './directive-in-macro';
import { ifdefOfZero } from './ifdef-of-zero';
import { invalidDirective } from './invalid-directive';
import { macroNameCollision } from './macro-name-collision';
import { macroPrecedence } from './macro-precedence';
import { malformedDefineFlag } from './malformed-define-flag';
import { misspelledMacro } from './misspelled-macro';
import { multiStatementMacro } from './multi-statement-macro';
import { nonMacroInCondition } from './non-macro-in-condition';
import { reservedMacroName } from './reserved-macro-name';

export const preprocessorRules: readonly Rule[] = [
  defineToEnum,
  invalidDirective,
  directiveInMacro,
  nonMacroInCondition,
  ifdefOfZero,
  misspelledMacro,
  macroPrecedence,
  multiStatementMacro,
  macroNameCollision,
  reservedMacroName,
  malformedDefineFlag,
];
