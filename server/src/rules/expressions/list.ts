import type { Rule } from '../rule';

export const expressionRules: readonly Rule[] = [];
