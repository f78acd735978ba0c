import { basename, childPath, dirname, resolvePath } from '../../text/paths';
import { Unparsable } from '../build-files';
import { isRecord } from '../json';
import { append, cached, once } from '../maps';
import type { Fragment } from '../words';
import { parseKey, type Assignment, type Level } from './assignment';
import { parsePropertyList } from './property-list';
import { PropertyPlaces } from './property-places';

export function stringsOf(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.flatMap((item) => (typeof item === 'string' || typeof item === 'number' ? String(item) : []));
}

/** One object of a project. A field that is absent or of the wrong kind reads as empty. */
export class ProjectObject {
  constructor(
    readonly file: ProjectFile,
    readonly id: string,
    private readonly fields: Readonly<Record<string, unknown>>,
  ) {}

  get isa(): string {
    return this.text('isa');
  }

  text(key: string): string {
    return this.texts(key)[0] ?? '';
  }

  texts(key: string): string[] {
    return stringsOf(this.fields[key]);
  }

  record(key: string): Readonly<Record<string, unknown>> {
    const value = this.fields[key];
    return isRecord(value) ? value : {};
  }

  link(key: string): ProjectObject | undefined {
    return this.file.object(this.text(key));
  }

  links(key: string): ProjectObject[] {
    return this.texts(key).flatMap((id) => this.file.object(id) ?? []);
  }

  /** The strings of `key` in the dictionary `field`. */
  fragments(field: string, key: string, label: string): Fragment[] {
    return stringsOf(this.record(field)[key]).map((text, index) => ({
      text,
      label: `${label} in ${basename(this.file.bundle)}`,
      place: once(() => this.file.places.find(this.id, key, index)),
    }));
  }
}

/** A `project.pbxproj`. */
export class ProjectFile {
  /** The `.xcodeproj` folder. */
  readonly bundle: string;
  readonly name: string;
  readonly sourceRoot: string;
  readonly root: ProjectObject;
  readonly places: PropertyPlaces;
  /** Where each group and file reference points, as written. Products and the SDK's files have no path. */
  readonly paths = new Map<ProjectObject, string>();
  private readonly table: Readonly<Record<string, unknown>>;
  private readonly objects = new Map<string, ProjectObject | undefined>();
  private readonly kinds = new Map<string, ProjectObject[]>();
  private readonly levels = new Map<ProjectObject, Level>();

  constructor(
    readonly path: string,
    text: string,
  ) {
    const plist = parsePropertyList(text);
    this.table = isRecord(plist) && isRecord(plist.objects) ? plist.objects : {};
    const root = isRecord(plist) ? this.object(stringsOf(plist.rootObject)[0] ?? '') : undefined;
    if (!root) throw new Unparsable('it has no root object');
    this.root = root;
    this.bundle = dirname(path);
    this.name = basename(this.bundle, '.xcodeproj');
    this.sourceRoot = resolvePath(dirname(this.bundle), root.text('projectDirPath'));
    this.places = new PropertyPlaces(path, text);
    this.locate(root.links('mainGroup'));
  }

  static pathIn(bundle: string): string {
    return childPath(bundle, 'project.pbxproj');
  }

  object(id: string): ProjectObject | undefined {
    return cached(this.objects, id, () => {
      const fields = Object.hasOwn(this.table, id) ? this.table[id] : undefined;
      return isRecord(fields) ? new ProjectObject(this, id, fields) : undefined;
    });
  }

  referencesOfKind(isa: string): ProjectObject[] {
    return cached(this.kinds, isa, () => [...this.paths.keys()].filter((object) => object.isa === isa));
  }

  /** A reference that no group holds is taken from the source root. */
  pathOf(reference: ProjectObject | undefined): string | undefined {
    return reference && (this.paths.get(reference) ?? this.resolve(reference, this.sourceRoot));
  }

  /** The settings that a build configuration itself holds. */
  levelOf(configuration: ProjectObject): Level {
    return cached(this.levels, configuration, () => {
      const assignments = new Map<string, Assignment[]>();
      // A dictionary has no order, so the more particular assignment wins.
      const keys = Object.keys(configuration.record('buildSettings')).map((key) => ({ key, ...parseKey(key) }));
      for (const { key, name, conditions } of keys.sort((a, b) => a.conditions.length - b.conditions.length)) {
        const value = once(() => configuration.fragments('buildSettings', key, name));
        append(assignments, name, {
          name,
          conditions,
          get value() {
            return value();
          },
        });
      }
      return { assignments, incomplete: false };
    });
  }

  private locate(groups: readonly ProjectObject[]): void {
    const queue = new Map<ProjectObject, string | undefined>(groups.map((group) => [group, this.sourceRoot]));
    for (const [object, parent] of queue) {
      const path = this.resolve(object, parent);
      if (path !== undefined) this.paths.set(object, path);
      for (const child of object.links('children')) if (!queue.has(child)) queue.set(child, path);
    }
  }

  private resolve(object: ProjectObject, parent: string | undefined): string | undefined {
    const tree = object.text('sourceTree') || '<group>';
    const isFromRoot = ['SOURCE_ROOT', 'SRCROOT', 'PROJECT_DIR', '<absolute>'].includes(tree);
    const base = isFromRoot ? this.sourceRoot : tree === '<group>' ? parent : undefined;
    return base === undefined ? undefined : resolvePath(base, object.text('path'));
  }
}
