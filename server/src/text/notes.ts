/** Has room for what later layers work out from it. */
export interface Noted {
  notes: unknown[] | undefined;
}

/**
 * Gives out the places in the notes of one kind of object. A `Note` does the job of a module's `WeakMap`, for objects
 * that come by the ten thousand: there a `WeakMap` costs several times as much, above all in the garbage collector.
 */
export class Notes<Owner extends Noted> {
  count = 0;

  add<T>(): Note<Owner, T> {
    return new Note(this, this.count++);
  }

  /** `compute` runs once for each owner. */
  once<T extends object>(compute: (owner: Owner) => T): (owner: Owner) => T {
    const note = this.add<T>();
    return (owner) => note.get(owner) ?? note.set(owner, compute(owner));
  }
}

class Note<Owner extends Noted, T> {
  constructor(
    private readonly kind: Notes<Owner>,
    private readonly place: number,
  ) {}

  get(owner: Owner): T | undefined {
    return owner.notes?.[this.place] as T | undefined;
  }

  set(owner: Owner, value: T): T {
    return ((owner.notes ??= new Array<unknown>(this.kind.count))[this.place] = value);
  }
}
