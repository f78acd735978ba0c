import type { Refactor } from '../refactor';

export const nestingRefactors: readonly Refactor[] = [];
