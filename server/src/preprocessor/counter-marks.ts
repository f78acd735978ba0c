// What `__COUNTER__` gives at places in a file, so that counting need not start from the top each time.
import { firstIndex } from '../text/span';
import { Inclusion } from './inclusion';

interface Mark {
  readonly offset: number;
  readonly count: number;
}

class CounterMarks {
  private readonly marks: Mark[];

  constructor(
    readonly atStart: number,
    /** Of the file and all that it includes, since an edit to code keeps the inclusion. */
    readonly texts: readonly string[],
  ) {
    this.marks = [{ offset: 0, count: atStart }];
  }

  before(offset: number): Mark {
    return this.marks[firstIndex(this.marks, (mark) => mark.offset > offset) - 1]!;
  }

  /** `offset` is the end of a macro use, or `Infinity` for the end of the file. */
  add(offset: number, count: number): void {
    if (offset > this.marks.at(-1)!.offset) this.marks.push({ offset, count });
  }
}

const note = Inclusion.notes.add<CounterMarks>();

function textsOf({ source, outcomes }: Inclusion): string[] {
  return [source.text, ...outcomes.flatMap((outcome) => (outcome?.inclusion ? textsOf(outcome.inclusion) : []))];
}

export function counterMarks(inclusion: Inclusion, atStart: number): CounterMarks {
  const texts = textsOf(inclusion);
  const known = note.get(inclusion);
  const holds = known?.atStart === atStart && known.texts.every((text, i) => text === texts[i]);
  return holds ? known : note.set(inclusion, new CounterMarks(atStart, texts));
}
