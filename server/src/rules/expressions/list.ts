import type { Rule } from '../rule';
import { assertSideEffect } from './assert-side-effect';
import { assignmentInCondition } from './assignment-in-condition';
import { macroArgumentSideEffect } from './macro-argument-side-effect';
import { orderDependent } from './order-dependent';
import { unsequenced } from './unsequenced';

export const expressionRules: readonly Rule[] = [
  unsequenced,
  assignmentInCondition,
  orderDependent,
  assertSideEffect,
  macroArgumentSideEffect,
];
