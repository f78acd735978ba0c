import { invertIntoGuard } from '../../rules/statements/guard-clause';
import { mergeIfs } from '../../rules/statements/merge-ifs';
import type { Refactor } from '../refactor';
import { atIf } from './at-if';

export const nestingRefactors: readonly Refactor[] = [atIf(mergeIfs), atIf(invertIntoGuard)];
