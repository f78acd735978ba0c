import type { Task } from '../text/task';
import { namesDefinedBy, type Build } from './build';
import type { UserSettings } from './user-settings';

/** The macros that any configuration of any build defines. Finding them takes resolving the settings of them all. */
export class DefinedNames {
  private readonly found = new Set<string>();
  private readonly unread: Iterator<string>;

  constructor(builds: readonly Build[], user: UserSettings) {
    this.unread = namesIn(builds, user);
  }

  /** Goes on from where an earlier task was dropped. */
  *read(): Task<ReadonlySet<string>> {
    for (let next; !(next = this.unread.next()).done;) yield void this.found.add(next.value);
    return this.found;
  }
}

function* namesIn(builds: readonly Build[], user: UserSettings): Generator<string> {
  for (const build of builds) yield* build.definedNames();
  for (const { defines } of user.configurations.values()) yield* namesDefinedBy(defines);
}
