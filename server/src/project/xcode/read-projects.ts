import { basename, childPath, dirname, isInside, relativePath, resolvePath } from '../../text/paths';
import type { Task } from '../../text/task';
import type { Build } from '../build';
import type { BuildFiles } from '../build-files';
import type { Folders } from '../folders';
import { cached, once } from '../maps';
import type { Target } from '../model';
import type { Versions } from '../user-settings';
import { isVendored } from '../walk';
import { HeaderMaps } from './header-maps';
import { Linking } from './linking';
import { ProjectFile } from './project-file';
import { XcodeTarget, type XcodeContext } from './target';
import { Xcconfigs } from './xcconfig';
import { attributeOf, parseXml, type XmlElement } from './xml';

interface Input {
  readonly root: string;
  readonly folders: Folders;
  readonly files: BuildFiles;
  readonly sdkVersion: Versions;
}

/** A package's own project matters only when one of the workspace's refers to it. */
const inPackage = /(^|\/)(node_modules|Carthage)\//;

/**
 * Reads the `.xcodeproj` and `.xcworkspace` folders, and the projects that they refer to.
 * The builds come with the default first; `unread` are the folders of projects that could not be read.
 */
export function* readXcodeProjects(
  input: Input,
  bundles: readonly string[],
): Task<{ builds: Build[]; unread: string[] }> {
  const { root, folders, files } = input;
  const targets: XcodeTarget[] = [];
  const unread: string[] = [];
  const context = contextFor(input, targets);
  const queue = new Set(bundles.filter((path) => !inPackage.test(relativePath(root, path))));
  let done = 0;
  for (const bundle of queue) {
    const progress = { message: `Reading ${basename(bundle)}`, fraction: done++ / queue.size };
    yield progress;
    let referred: readonly string[];
    if (bundle.endsWith('.xcworkspace')) {
      const path = childPath(bundle, 'contents.xcworkspacedata');
      referred = files.read(path, (text) => referencesIn(parseXml(text), dirname(bundle), dirname(bundle))) ?? [];
    } else {
      const path = ProjectFile.pathIn(bundle);
      const file = files.read(path, (text) => new ProjectFile(path, text));
      // Switching branches leaves empty bundles behind, which are no fault.
      if (!file && folders.exists(path)) unread.push(dirname(bundle));
      for (const object of file?.root.links('targets') ?? []) {
        if (object.isa !== 'PBXNativeTarget') continue;
        targets.push(new XcodeTarget(object, context));
        yield progress;
      }
      referred = [...(file?.paths.values() ?? [])];
    }
    for (const written of referred) {
      if (!written.endsWith('.xcodeproj')) continue;
      const path = folders.folder(written);
      if (path) queue.add(path);
      else files.paths.add(ProjectFile.pathIn(written));
    }
  }
  sortByRelevance(targets, root);
  return { builds: targets, unread };
}

function referencesIn(parent: XmlElement, folder: string, container: string): string[] {
  return parent.children.flatMap((element) => {
    const [, kind, written = ''] = /^(\w+):(.*)$/.exec(attributeOf(element, 'location') ?? '') ?? [];
    const path = resolvePath(kind === 'container' ? container : folder, written);
    return element.name === 'Group' ? referencesIn(element, path, container) : [path];
  });
}

const productTypeOf = ({ object }: XcodeTarget) => object.text('productType');
const isTest = (target: XcodeTarget) => /test/.test(productTypeOf(target));

/** The user's own code first: the shallowest and largest project, and in it the application, and tests last. */
function sortByRelevance(targets: XcodeTarget[], root: string): void {
  const sizes = new Map<ProjectFile, number>();
  for (const { object, sources } of targets)
    sizes.set(object.file, Math.max(sizes.get(object.file) ?? 0, sources.size));
  const ranks = new Map(
    targets.map((target) => [
      target,
      [
        Number(isVendored(root, target.object.file.path) || !isInside(root, target.folder)),
        Number(target.sources.size === 0),
        Number(isTest(target)),
        target.folder.split('/').length,
        -sizes.get(target.object.file)!,
        Number(!productTypeOf(target).endsWith('.application')),
      ],
    ]),
  );
  targets.sort((a, b) => ranks.get(a)!.reduce((order, rank, i) => order || rank - ranks.get(b)![i]!, 0));
}

/** The first of namesakes keeps its name, and the others add their project's name or path. */
function uniqueNames(targets: readonly XcodeTarget[], root: string): Map<XcodeTarget, string> {
  const taken = new Set<string>();
  const nameOf = ({ object }: XcodeTarget) => {
    const name = object.text('name');
    const project = object.file.name === name ? [] : [object.file.name];
    const qualifiers = [...project, relativePath(root, object.file.bundle), object.id, taken.size];
    const free = [name, ...qualifiers.map((qualifier) => `${name} (${qualifier})`)].find((each) => !taken.has(each))!;
    taken.add(free);
    return free;
  };
  return new Map(targets.map((target) => [target, nameOf(target)]));
}

function contextFor(input: Input, targets: readonly XcodeTarget[]): XcodeContext {
  const { root, folders, files } = input;
  const names = once(() => uniqueNames(targets, root));
  const linking = once(() => new Linking(targets, folders));
  const headerMaps = once(() => new HeaderMaps(targets, linking(), folders));
  const descriptions = new Map<XcodeTarget, Target>();
  const maps = new Map<XcodeTarget, ReturnType<HeaderMaps['of']>>();
  const describe = (target: XcodeTarget): Target => {
    const dependencies = once(() =>
      linking()
        .of(target)
        .targets.map((each) => names().get(each)!),
    );
    const machO = target.generalScope.text('MACH_O_TYPE');
    return {
      name: names().get(target)!,
      sources: target.sources,
      isTest: isTest(target),
      linked: machO ? !['staticlib', 'mh_object'].includes(machO) : !productTypeOf(target).endsWith('.static'),
      get dependencies() {
        return dependencies();
      },
      get linksUnknownCode() {
        return linking().of(target).unknown;
      },
    };
  };
  return {
    ...input,
    xcconfigs: new Xcconfigs(folders, files),
    describe: (target) => cached(descriptions, target, () => describe(target)),
    headerMaps: (target) => cached(maps, target, () => headerMaps().of(target)),
  };
}
