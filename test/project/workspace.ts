import { loadProject, type LoadOptions } from '../../server/src/project/load';
import type { Selection } from '../../server/src/project/model';
import { Overlay } from '../../server/src/text/overlay';
import type { Location } from '../../server/src/text/span';
import { finish } from '../../server/src/text/task';

/** A project loaded from texts under `/w`. Paths go in and come out relative to it. */
export function workspace(files: Record<string, string>, options: Partial<LoadOptions> = {}) {
  const fs = new Overlay();
  for (const [path, text] of Object.entries(files)) fs.set(`/w/${path}`, text);
  const project = finish(loadProject(fs, '/w', { ruleIds: ['unsequenced', 'deep-nesting'], ...options }));
  const settings = (path: string, wanted: Partial<Selection> = {}) =>
    project.settings(`/w/${path}`, project.select(wanted));
  return {
    fs,
    project,
    settings,
    defines: (path: string, wanted: Partial<Selection> = {}) =>
      settings(path, wanted).defines.map(({ name, definition }) => definition ?? `-U${name}`),
    /** `header` is written with its quotes or angle brackets. */
    find: (includer: string, header: string, next = false) =>
      settings(includer)
        .findHeader({ name: header.slice(1, -1), angled: header[0] === '<', includer: `/w/${includer}`, next })
        ?.slice(3),
    textAt: (at: Partial<Location> | undefined) => files[at?.path?.slice(3) ?? '']?.slice(at?.start, at?.end),
  };
}
