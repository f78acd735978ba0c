import { basename, dirname } from '../../text/paths';
import type { HeaderMap } from '../build';
import { foldName, type Folders } from '../folders';
import { isHeader } from '../languages';
import { append, cached, distinct, once } from '../maps';
import { splitWords } from '../words';
import type { Linking } from './linking';
import { filesOfGroup, synchronizedGroups } from './members';
import type { ProjectFile } from './project-file';
import type { XcodeTarget } from './target';

interface Export {
  /** Such as `Kit/Name.h`. */
  readonly name: string;
  readonly path: string;
  readonly target: XcodeTarget;
}

const only = (paths: readonly string[]) => (distinct(paths).length === 1 ? paths[0] : undefined);

/** `"Name.h"` anywhere in a target's project, and `<Product/Name.h>` for what any target builds. */
export class HeaderMaps {
  private readonly byProject = new Map<ProjectFile, ReadonlyMap<string, readonly string[]>>();

  constructor(
    private readonly targets: readonly XcodeTarget[],
    private readonly linking: Linking,
    private readonly folders: Folders,
  ) {}

  private readonly exports = once(() => {
    const byName = new Map<string, Export[]>();
    for (const each of this.targets.flatMap(exportsOf)) append(byName, foldName(each.name), each);
    return byName;
  });

  of(target: XcodeTarget): { own: HeaderMap; lastResort: HeaderMap } {
    const { file } = target.object;
    const usesProjectMap = target.generalScope.text('USE_HEADERMAP') !== 'NO';
    const related = once(() => new Set(this.linking.of(target).targets));
    const exported = (name: string, test: (from: XcodeTarget) => boolean) =>
      (this.exports().get(foldName(name)) ?? []).filter((each) => test(each.target)).map(({ path }) => path);
    const own: HeaderMap = {
      find: (name, angled) =>
        (usesProjectMap && !angled ? this.inProject(target, name) : undefined) ??
        exported(name, (from) => from === target)[0] ??
        exported(name, (from) => related().has(from))[0] ??
        only(exported(name, (from) => from.object.file === file)),
      names: (angled) => (angled ? [] : [...this.headersOf(file).values()].map((paths) => basename(paths[0]!))),
    };
    const lastResort: HeaderMap = {
      find: (name) => (name.includes('/') ? only(exported(name, () => true)) : undefined),
      names: (angled) => (angled ? [...this.exports().values()].map((list) => list[0]!.name) : []),
    };
    return { own, lastResort };
  }

  /** Of namesakes, the target's own, or the one beside its sources. */
  private inProject(target: XcodeTarget, name: string): string | undefined {
    const paths = this.headersOf(target.object.file).get(foldName(name)) ?? [];
    if (paths.length <= 1) return paths[0];
    const sourceFolders = new Set([...target.sources].map((path) => dirname(path)));
    return (
      only(paths.filter((path) => target.headers.has(path))) ??
      only(paths.filter((path) => sourceFolders.has(dirname(path))))
    );
  }

  private headersOf(file: ProjectFile): ReadonlyMap<string, readonly string[]> {
    return cached(this.byProject, file, () => {
      const referred = [...file.paths.values()].filter(isHeader).flatMap((path) => this.folders.file(path) ?? []);
      const synchronized = synchronizedGroups(file).flatMap((group) => filesOfGroup(group, this.folders));
      const byName = new Map<string, string[]>();
      for (const path of distinct([...referred, ...synchronized.map((each) => each.path).filter(isHeader)])) {
        append(byName, foldName(basename(path)), path);
      }
      return byName;
    });
  }
}

function exportsOf(target: XcodeTarget): Export[] {
  const { headers, copied } = target.members;
  if (headers.size === 0) return [];
  const scope = target.generalScope;
  // The products' `include` folder is on every target's search path.
  const belowInclude = (folder: string) => /^\/?include(?:\/+(.*?))?\/*$/.exec(folder)?.map((part) => part ?? '')[1];
  const expanded = (text: string) => {
    const words = splitWords({ text: `"${text}"`, label: '', place: () => undefined }, 'xcode');
    return scope.expand(words)[0]?.text ?? '';
  };
  const copyFolders = new Map<string, string | undefined>();
  const entry = (folder: string | undefined, path: string) =>
    folder === undefined ? [] : [{ name: folder ? `${folder}/${basename(path)}` : basename(path), path, target }];
  const folders = distinct([
    scope.text('PRODUCT_NAME') || undefined,
    scope.text('PRODUCT_MODULE_NAME') || undefined,
    belowInclude(scope.text('PUBLIC_HEADERS_FOLDER_PATH')),
  ]);
  return [
    ...copied.flatMap(({ path, folder }) =>
      entry(
        cached(copyFolders, folder, () => belowInclude(expanded(folder))),
        path,
      ),
    ),
    ...[...headers].flatMap((path) => folders.flatMap((folder) => entry(folder, path))),
  ];
}
