import { expressionRules } from './expressions/list';
import { objcRules } from './objc/list';
import { preprocessorRules } from './preprocessor/list';
import type { Rule } from './rule';
import { statementRules } from './statements/list';
import { workspaceRules } from './workspace/list';

export const ruleGroups: Readonly<Record<string, readonly Rule[]>> = {
  Expressions: expressionRules,
  Statements: statementRules,
  Preprocessor: preprocessorRules,
  'Objective-C': objcRules,
  'Across files and configurations': workspaceRules,
};

export const rules: readonly Rule[] = Object.values(ruleGroups).flat();

export function ruleNamed(id: string): Rule | undefined {
  return rules.find((rule) => rule.id === id);
}
