import type { Rule } from '../rule';
import { deepNesting } from './deep-nesting';
import { endlessGoto } from './endless-goto';
import { indexOutOfBounds } from './index-out-of-bounds';
import { missingBlockQualifier } from './missing-block-qualifier';
import { uninitialized } from './uninitialized';

export const statementRules: readonly Rule[] = [
  uninitialized,
  indexOutOfBounds,
  missingBlockQualifier,
  endlessGoto,
  deepNesting,
];
