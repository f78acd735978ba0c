import type { Rule } from '../rule';
import { defineToEnum } from './define-to-enum';

export const preprocessorRules: readonly Rule[] = [defineToEnum];
