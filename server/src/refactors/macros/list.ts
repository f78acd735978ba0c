import type { Refactor } from '../refactor';

export const macroRefactors: readonly Refactor[] = [];
