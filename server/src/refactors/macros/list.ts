import type { Refactor } from '../refactor';
import { expandMacro } from './expand-macro';
import { extractConstant } from './extract-constant';
import { typedConstant } from './typed-constant';

export const macroRefactors: readonly Refactor[] = [expandMacro, typedConstant, extractConstant];
