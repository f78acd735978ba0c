import type { Directive } from '../../preprocessor/directive';
import type { FileModel } from '../../semantics/file-model';
import { declaredIn, type Declared, type SymbolKind } from '../../semantics/symbols';
import type { TokenRange } from '../../syntax/ast';
import type { View } from '../../syntax/view';
import { encloses, shifted, spanOf, type Span } from '../../text/span';

export type OutlineKind = Exclude<SymbolKind, 'tag'> | 'structure' | 'enumeration' | 'category' | 'macro' | 'mark';

export interface OutlineItem {
  readonly name: string;
  readonly detail?: string;
  readonly kind: OutlineKind;
  readonly span: Span;
  /** Inside `span`. */
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

interface Entry extends OutlineItem {
  span: Span;
  readonly children: OutlineItem[];
}

/** What the selection compiles. A class holds its members, and a `#pragma mark` all up to the next one. */
export function outlineOf(model: FileModel): OutlineItem[] {
  const { source, inclusion, syntax } = model;
  const entries: (OutlineItem | Span)[] = [];
  for (const { start, views } of syntax.units) {
    const seen = new Set<string>();
    for (const entry of views.flatMap(entriesOf)) {
      const key = 'name' in entry ? `${entry.nameSpan.start} ${entry.name}` : `${entry.start}`;
      if (!seen.has(key)) entries.push('name' in entry ? moved(entry, start) : shifted(entry, start));
      seen.add(key);
    }
  }
  const guard = source.guard?.branches[0]!.index;
  for (const directive of source.directives) {
    const item = inclusion.outcomes[directive.index] && directive.index - 1 !== guard && directiveItem(directive);
    if (item) entries.push(item);
  }
  const startOf = (entry: OutlineItem | Span) => ('name' in entry ? entry.span : entry).start;
  return nest(entries.sort((a, b) => startOf(a) - startOf(b)));
}

const isContainer = ({ kind }: OutlineItem) => kind === 'class' || kind === 'category' || kind === 'protocol';

/** A bare span is an `@end`. */
function nest(entries: readonly (OutlineItem | Span)[]): OutlineItem[] {
  const top: OutlineItem[] = [];
  const open: Entry[] = [];
  const extendTo = (end: number) => {
    for (const holder of open) holder.span = { start: holder.span.start, end: Math.max(holder.span.end, end) };
  };
  const closeContainer = () => void open.splice(open.some(isContainer) ? open.findIndex(isContainer) : open.length);
  for (const item of entries) {
    if (!('name' in item)) {
      if (open.at(-1)?.kind === 'mark' && open.some(isContainer)) open.pop();
      extendTo(item.end);
      closeContainer();
      continue;
    }
    const previous = (open.at(-1)?.children ?? top).at(-1);
    const entry: Entry = { ...item, children: [...item.children] };
    const isDirective = item.kind === 'mark' || item.kind === 'macro';
    if (isDirective && previous && encloses(previous.span, item.span)) {
      (previous as Entry).children.push(entry);
      continue;
    }
    if (isContainer(item)) closeContainer();
    if (item.kind === 'mark' && open.at(-1)?.kind === 'mark') open.pop();
    (open.at(-1)?.children ?? top).push(entry);
    extendTo(item.span.end);
    if (isContainer(item) || item.kind === 'mark') open.push(entry);
  }
  return top;
}

function directiveItem(directive: Directive): OutlineItem | undefined {
  const { macro, tokens, source, code: span } = directive;
  if (macro) {
    const detail = macro.parameters && `(${macro.parameters.join(', ').replace('__VA_ARGS__', '...')})`;
    return { name: macro.name, detail, kind: 'macro', span, nameSpan: spanOf(tokens[0]!), children: [] };
  }
  if (directive.name !== 'pragma' || tokens[0]?.text !== 'mark') return undefined;
  const name = source.text
    .slice(tokens[0].end, directive.end)
    .replace(/^[\s-]+/, '')
    .trimEnd()
    .replace(/\s-+$/, '');
  return name ? { name, kind: 'mark', span, nameSpan: span, children: [] } : undefined;
}

function moved(item: OutlineItem, delta: number): OutlineItem {
  const children = item.children.map((child) => moved(child, delta));
  return { ...item, span: shifted(item.span, delta), nameSpan: shifted(item.nameSpan, delta), children };
}

/** With spans counted from the start of the view's unit, which an edit before it moves. */
const byView = new WeakMap<View, readonly (OutlineItem | Span)[]>();

function entriesOf(view: View): readonly (OutlineItem | Span)[] {
  if (!byView.has(view)) byView.set(view, readEntries(view));
  return byView.get(view)!;
}

function readEntries(view: View): (OutlineItem | Span)[] {
  const place = (range: TokenRange) => shifted(view.span(range), -view.unit.start);
  const itemOf = (symbol: Declared, range: TokenRange, children: OutlineItem[] = []): OutlineItem => {
    const [span, nameSpan] = [place(range), place(symbol.at)];
    const whole = { start: Math.min(span.start, nameSpan.start), end: Math.max(span.end, nameSpan.end) };
    return { ...describe(symbol), span: whole, nameSpan, children };
  };
  const all = declaredIn(view.fragment);
  const tags = new Set(all.flatMap(({ kind, name }) => (kind === 'tag' ? name.split(' ')[1]! : [])));
  return view.fragment.declarations.flatMap((node): (OutlineItem | Span)[] => {
    if (node.kind === 'end') return [place(node)];
    if (node.kind === 'forward' || node.kind === 'synthesize') return [];
    const symbols = all.filter(
      (symbol) =>
        symbol.node === node && symbol.kind !== 'unparsed' && !(symbol.kind === 'typedef' && tags.has(symbol.name)),
    );
    const isPart = ({ kind }: Declared) => kind === 'enumerator' || kind === 'instance-variable';
    const parts = symbols
      .filter(isPart)
      .map((symbol) => itemOf(symbol, symbol.enumerator ?? symbol.variable ?? symbol.at));
    const wholes = symbols.filter((symbol) => !isPart(symbol) && (node.kind !== 'container' || symbol.kind !== 'tag'));
    return wholes.length > 0 ? wholes.map((symbol, i) => itemOf(symbol, node, i === 0 ? parts : [])) : parts;
  });
}

export function describe({ kind, name, node, type }: Declared): Pick<OutlineItem, 'name' | 'kind' | 'detail'> {
  if (node.kind === 'method') return { name: `${node.instance ? '-' : '+'}${name}`, kind: 'method' };
  if (node.kind === 'container' && (kind === 'class' || kind === 'protocol')) {
    const { category } = node.container;
    const detail = `@${node.container.kind}`;
    return category === undefined
      ? { name, kind, detail }
      : { name: `${name} (${category})`, kind: 'category', detail };
  }
  if (kind === 'tag' || (kind === 'typedef' && (type?.enumerators || type?.fields)))
    return { name: name.split(' ').at(-1)!, kind: type?.enumerators ? 'enumeration' : 'structure' };
  return { name, kind: kind === 'unparsed' ? 'variable' : kind };
}
