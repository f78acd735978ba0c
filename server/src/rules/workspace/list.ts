import type { Rule } from '../rule';

export const workspaceRules: readonly Rule[] = [];
