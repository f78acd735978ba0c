import { macroRefactors } from './macros/list';
import { nestingRefactors } from './nesting/list';
import type { Refactor } from './refactor';

export const refactors: readonly Refactor[] = [...macroRefactors, ...nestingRefactors];
