import type { Rule } from '../rule';

export const objcRules: readonly Rule[] = [];
