import type { Rule } from '../rule';

export const statementRules: readonly Rule[] = [];
