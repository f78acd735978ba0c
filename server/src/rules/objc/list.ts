import type { Rule } from '../rule';
import { boolLiteralKind } from './bool-literal-kind';
import { formatString } from './format-string';
import { nilToNonnull } from './nil-to-nonnull';
import { nsnullComparison } from './nsnull-comparison';
import { nullLiteralKind } from './null-literal-kind';
import { pointerToScalar } from './pointer-to-scalar';
import { strongDelegate } from './strong-delegate';

export const objcRules: readonly Rule[] = [
  nullLiteralKind,
  boolLiteralKind,
  nsnullComparison,
  nilToNonnull,
  pointerToScalar,
  formatString,
  strongDelegate,
];
