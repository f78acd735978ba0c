import type { CodeReader } from '../preprocessor/code-reader';
import type { Inclusion } from '../preprocessor/inclusion';
import type { Macro } from '../preprocessor/macro';
import { shortestWindow } from './words';

/** What a name is in code: a macro, perhaps a macro (it is defined in an undecided region), or plain. */
export type Binding = Macro | 'uncertain' | undefined;

/** Rules ask how these are spelled, so they stay names even when a header that defines them was read. */
const keptNames = new Set(['nil', 'Nil', 'NULL', 'YES', 'NO', 'TRUE', 'FALSE', 'true', 'false', 'bool']);

export function bindingOf({ table }: Inclusion, name: string, time: number): Binding {
  const meaning = keptNames.has(name) || !table.mentions(name) ? undefined : table.meaning(name, time);
  if (meaning?.kind === 'defined') return meaning.macro;
  return meaning && meaning.kind !== 'undefined' && meaning.candidates.length > 0 ? 'uncertain' : undefined;
}

/** All that the reading of a file has asked of a macro table. */
export class Bindings {
  /** The names that no directive or setting mentions. */
  private readonly plain = new Set<string>();
  /** For the others: what they were, by the number of directives passed. */
  private readonly mentioned = new Map<string, Map<number, Binding>>();

  lookUp(inclusion: Inclusion, name: string, reader: CodeReader): Binding {
    // An inclusion that mentions one of these is given a reading of its own.
    if (this.plain.has(name)) return undefined;
    if (!inclusion.table.mentions(name)) return void this.plain.add(copyOf(name));
    const binding = bindingOf(inclusion, name, reader.time);
    let places = this.mentioned.get(name);
    if (!places) this.mentioned.set(copyOf(name), (places = new Map<number, Binding>()));
    places.set(reader.passed, binding);
    return binding;
  }

  recall(name: string, directivesPassed: number): Binding {
    return this.mentioned.get(name)?.get(directivesPassed);
  }

  holdIn(other: Inclusion): boolean {
    for (const name of this.plain) if (other.table.mentions(name)) return false;
    for (const [name, places] of this.mentioned) {
      for (const [passed, binding] of places)
        if (bindingOf(other, name, other.timeAfter(passed)) !== binding) return false;
    }
    return true;
  }
}

const copyOf = (name: string) => (name.length < shortestWindow ? name : ` ${name}`.slice(1));
