// The further readings that a unit with undecided branches takes.
import type { Conditional, Directive } from '../preprocessor/directive';
import type { Choices, Reading } from './reading';

/** Calls `readWith` until each branch that starts before `end` has been read, or it gives nothing. */
export function readOtherBranches(
  first: Reading,
  end: number,
  readWith: (choices: Choices) => Reading | undefined,
): void {
  const unread = new Map<Directive, Choices>();
  const read = new Set<Directive>();
  let choices: Choices = new Map();
  for (let reading: Reading | undefined = first; reading; reading = readWith(choices)) {
    const { met, skipped } = reading.reader;
    const passedOver = new Set(skipped);
    for (const branch of met) if (branch.isBranch && !passedOver.has(branch)) read.add(branch);
    for (const branch of skipped) if (branch.start < end && !unread.has(branch)) unread.set(branch, choices);
    for (const branch of read) unread.delete(branch);
    if (unread.size === 0) return;
    choices = nextChoices(unread);
    for (const branch of choices.values()) read.add(branch);
  }
}

/** Takes an unread branch of as many conditionals as possible, with the choices that led to each. */
function nextChoices(unread: ReadonlyMap<Directive, Choices>): Choices {
  const choices = new Map<Conditional, Directive>();
  for (const [branch, way] of unread) {
    const wanted = new Map(
      [...way].filter(
        ([{ branches, endif }]) => branches[0]!.start < branch.start && branch.start < (endif?.start ?? Infinity),
      ),
    );
    wanted.set(branch.conditional!, branch);
    if ([...wanted].every(([conditional, each]) => (choices.get(conditional) ?? each) === each)) {
      for (const [conditional, each] of wanted) choices.set(conditional, each);
    }
  }
  return choices;
}
