import type { Rule } from '../rule';

export const preprocessorRules: readonly Rule[] = [];
