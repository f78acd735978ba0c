import { isSystemGuardStem } from './headers';
import { namePattern } from './word-lists';

const names = namePattern('(NS|CF|CG|OS|API|UIKIT|TARGET_(OS|CPU|RT)|DISPATCH|OBJC|MAC_OS)_* *_(MAX|MIN)');

export function maybeSystemMacro(name: string, apple: boolean): boolean {
  const stem = /^_+(\w+?)_[Hh]_*$/.exec(name)?.[1];
  if (stem) return isSystemGuardStem(stem);
  return name.startsWith('_') || names.test(name) || (!apple && name.startsWith('GS_'));
}
