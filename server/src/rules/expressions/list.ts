import type { Rule } from '../rule';
import { assignmentInCondition } from './assignment-in-condition';
import { orderDependent } from './order-dependent';
import { unsequenced } from './unsequenced';

export const expressionRules: readonly Rule[] = [unsequenced, assignmentInCondition, orderDependent];
