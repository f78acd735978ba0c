import { basename } from '../../text/paths';
import type { Folders } from '../folders';
import { sharedDepth } from '../header-index';
import { append, cached } from '../maps';
import type { ProjectObject } from './project-file';
import { sdkFrameworks, sdkLibraries } from './sdks';
import type { XcodeTarget } from './target';

interface Links {
  readonly targets: readonly XcodeTarget[];
  readonly unknown: boolean;
}

const isFromSdk = (reference: ProjectObject) =>
  ['SDKROOT', 'DEVELOPER_DIR'].includes(reference.text('sourceTree')) ||
  /(^|\/)(System|Developer)\/Library\/|(^|\.\.|\.sdk)\/usr\/lib\/|\.tbd$/.test(reference.text('path'));

/** Flags by which a symbol can come from elsewhere, or stay undefined until the code is loaded. */
const otherSuppliers = new Set(['-U', '-bundle_loader', '-filelist', '-alias']);

/** What each target depends on and links, across projects. */
export class Linking {
  /** By project, and the id of the target or of its product. */
  private readonly byId = new Map<string, XcodeTarget>();
  private readonly byProduct = new Map<string, XcodeTarget[]>();
  private readonly direct = new Map<XcodeTarget, Links>();
  private readonly all = new Map<XcodeTarget, Links>();

  constructor(
    targets: readonly XcodeTarget[],
    private readonly folders: Folders,
  ) {
    for (const target of targets) {
      const { object } = target;
      const product = object.link('productReference');
      for (const { id } of product ? [object, product] : [object]) this.byId.set(`${object.file.bundle}:${id}`, target);
      for (const name of new Set([product?.text('path'), product?.text('name')])) {
        if (name) append(this.byProduct, basename(name), target);
      }
    }
  }

  /** Directly or not. */
  of(target: XcodeTarget): Links {
    return cached(this.all, target, () => {
      const reached = new Set([target]);
      for (const each of reached) for (const next of this.directLinks(each).targets) reached.add(next);
      return { targets: [...reached].slice(1), unknown: [...reached].some((each) => this.directLinks(each).unknown) };
    });
  }

  private directLinks(target: XcodeTarget): Links {
    return cached(this.direct, target, () => {
      const { object } = target;
      const depended = object
        .links('dependencies')
        .flatMap((each) => this.own(each.link('target')) ?? this.remote(each.link('targetProxy')) ?? []);
      const linked = [...this.linkedInPhases(target), ...this.linkedByFlags(target), ...this.loader(target)];
      return {
        targets: [...depended, ...linked.filter((each) => each !== undefined)],
        unknown:
          // A library with no sources is made by a script or another build system.
          linked.some((each) => !each || each.sources.size === 0) ||
          target.generalScope.incomplete ||
          object.texts('packageProductDependencies').length > 0,
      };
    });
  }

  /** `undefined` stands for a library that no target builds. */
  private linkedInPhases(target: XcodeTarget): (XcodeTarget | undefined)[] {
    return target.object
      .links('buildPhases')
      .filter(({ isa }) => isa === 'PBXFrameworksBuildPhase')
      .flatMap((phase) => phase.links('files'))
      .map((entry) => entry.link('fileRef'))
      .filter((file) => !file || !isFromSdk(file))
      .map(
        (file) =>
          file && (this.own(file) ?? this.remote(file.link('remoteRef')) ?? this.maker(target, file.text('path'))),
      );
  }

  private linkedByFlags(target: XcodeTarget): (XcodeTarget | undefined)[] {
    const flags = target.generalScope
      .words('OTHER_LDFLAGS')
      .flatMap(({ text }) => (text.startsWith('-Wl,') ? text.split(',') : text));
    return flags.flatMap((flag, i) => {
      if (otherSuppliers.has(flag) || (flag === '-undefined' && flags[i + 1] !== 'error')) return [undefined];
      const library = /^-(?:[a-z]+-)?l(.+)/.exec(flag)?.[1];
      const isFramework = /^-([a-z]+_)?framework$/.test(flags[i - 1] ?? '');
      if (library && sdkLibraries.has(library)) return [];
      const product = library
        ? `lib${library}.a`
        : isFramework
          ? `${flag}.framework`
          : /\.(a|dylib|o)$/.test(flag) && flag;
      const maker = product ? this.maker(target, product) : undefined;
      return !product || (!maker && isFramework && sdkFrameworks.test(flag)) ? [] : [maker];
    });
  }

  /** A plug-in or a test bundle takes symbols from the program that loads it. */
  private loader(target: XcodeTarget): (XcodeTarget | undefined)[] {
    const path = target.generalScope.text('BUNDLE_LOADER');
    return path ? [this.maker(target, /[^/]+\.app(?=\/)/.exec(path)?.[0] ?? path)] : [];
  }

  private own(object: ProjectObject | undefined): XcodeTarget | undefined {
    return object && this.byId.get(`${object.file.bundle}:${object.id}`);
  }

  private remote(proxy: ProjectObject | undefined): XcodeTarget | undefined {
    const portal = proxy?.link('containerPortal');
    if (!proxy || !portal) return undefined;
    const { file } = proxy;
    const bundle = portal === file.root ? file.bundle : this.folders.folder(file.pathOf(portal) ?? '');
    return this.byId.get(`${bundle}:${proxy.text('remoteGlobalIDString')}`);
  }

  /** Xcode's implicit dependencies go by the product's name. Of several, the nearest for the same platform. */
  private maker(user: XcodeTarget, product: string): XcodeTarget | undefined {
    const platformsOf = (target: XcodeTarget) => target.platforms(target.fallbackConfiguration);
    const score = (maker: XcodeTarget) =>
      Number(platformsOf(maker).includes(platformsOf(user)[0]!)) * 1000 +
      sharedDepth(maker.object.file.path, user.object.file.path);
    return this.byProduct.get(basename(product))?.toSorted((a, b) => score(b) - score(a))[0];
  }
}
