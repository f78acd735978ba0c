// The changes of selection and of forced macros that are worth offering at a place.
import type { Directive } from '../preprocessor/directive';
import { distinct } from '../project/maps';
import type { Selection } from '../project/model';
import type { FileModel } from '../semantics/file-model';
import { touches } from '../text/span';
import type { Workspace } from './workspace';

const dimensions = ['configuration', 'target', 'platform'] as const;
const mostSwitches = 6;
const mostNames = 4;

export interface Switch {
  readonly title: string;
  readonly change: Partial<Selection>;
}

/** To the one of `selections` that is the fewest changes away. */
export function switchTo(current: Selection, selections: readonly Selection[]): Switch | undefined {
  const changes = selections.map((other) =>
    dimensions
      .filter((name) => other[name] !== undefined && other[name] !== current[name])
      .map((name) => [name, other[name]!] as const),
  );
  const [nearest] = changes.filter(({ length }) => length > 0).sort((a, b) => a.length - b.length);
  return (
    nearest && {
      title: `Switch to ${nearest.map(([, value]) => value).join(', ')}`,
      change: Object.fromEntries(nearest),
    }
  );
}

/** Every other configuration, and the targets and platforms under which the conditional goes another way. */
export function switchesAt(workspace: Workspace, model: FileModel, { conditional }: Directive): Switch[] {
  const way = ({ inclusion }: FileModel) =>
    conditional?.branches.map(({ index }) => inclusion.outcomes[index]?.activity).join();
  const differing = workspace.models(model.source.path).filter((other) => way(other) !== way(model));
  const others = workspace.project
    .choices()
    .configurations.map((configuration) => ({ ...model.selection, configuration }));
  const single = [...differing.map(({ selection }) => selection), ...others]
    .flatMap((other) => switchTo(model.selection, [other]) ?? [])
    .filter(({ change }) => Object.keys(change).length === 1);
  const nearest = switchTo(
    model.selection,
    differing.map(({ selection }) => selection),
  );
  return [...new Map([...(nearest ? [nearest] : []), ...single].map((each) => [each.title, each])).values()].slice(
    0,
    mostSwitches,
  );
}

/** The name under the cursor, or else all that the condition tests. */
export function forcibleNames({ tokens, name }: Directive, offset: number): string[] {
  if (name === 'else' || name === 'endif') return [];
  let depth = 0;
  const names = tokens.filter((token, i) => {
    // The operands of `__has_include(…)` and the like are no macros.
    const opensCall = token.text === '(' && tokens[i - 1]?.kind === 'identifier' && tokens[i - 1]!.text !== 'defined';
    if (opensCall || (depth > 0 && token.text === '(')) depth++;
    else if (depth > 0 && token.text === ')') depth--;
    return depth === 0 && token.kind === 'identifier' && token.text !== 'defined' && tokens[i + 1]?.text !== '(';
  });
  const pointed = names.filter((token) => touches(token, offset));
  return distinct((pointed.length > 0 ? pointed : names).map(({ text }) => text)).slice(0, mostNames);
}
