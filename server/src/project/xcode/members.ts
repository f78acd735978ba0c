import { isInside, relativePath, resolvePath } from '../../text/paths';
import { foldName, type Folders } from '../folders';
import { isHeader, languageOf } from '../languages';
import type { Language } from '../model';
import { splitWords, type Word } from '../words';
import { stringsOf, type ProjectFile, type ProjectObject } from './project-file';

export interface Source {
  readonly flags: readonly Word[];
  /** Set in the file inspector. */
  readonly language: Language | undefined;
  /** Empty when it is built for every platform. */
  readonly platformFilters: readonly string[];
}

/** A target's files, by real path. */
export interface Members {
  readonly sources: Map<string, Source>;
  readonly headers: Set<string>;
  /** Headers that a Copy Files phase puts among the products, with the folder as written. */
  readonly copied: { readonly path: string; readonly folder: string }[];
  /** The project lists a file that is not there, so its other references may be out of date too. */
  hasMissing: boolean;
}

export const fileTypes: ReadonlyMap<string, Language> = new Map([
  ['sourcecode.c.c', 'c'],
  ['sourcecode.c.objc', 'objective-c'],
  ['sourcecode.cpp.cpp', 'c++'],
  ['sourcecode.cpp.objcpp', 'objective-c++'],
]);

const productsFolder = '16';

export function readMembers(target: ProjectObject, folders: Folders): Members {
  const members: Members = { sources: new Map(), headers: new Set(), copied: [], hasMissing: false };
  for (const phase of target.links('buildPhases')) {
    const isSources = phase.isa === 'PBXSourcesBuildPhase';
    const isCopy = phase.isa === 'PBXCopyFilesBuildPhase' && phase.text('dstSubfolderSpec') === productsFolder;
    if (!isSources && !isCopy && phase.isa !== 'PBXHeadersBuildPhase') continue;
    for (const entry of phase.links('files')) {
      const reference = entry.link('fileRef');
      const written = target.file.pathOf(reference);
      if (!reference || !written || !languageOf(written)) continue;
      const path = folders.file(written);
      if (!path) members.hasMissing = true;
      else if (isHeader(path)) {
        members.headers.add(path);
        if (isCopy) members.copied.push({ path, folder: phase.text('dstPath') });
      } else if (isSources) {
        members.sources.set(path, {
          flags: flagsOf(entry, 'settings', 'COMPILER_FLAGS'),
          language: fileTypes.get(reference.text('explicitFileType')),
          platformFilters: [...entry.texts('platformFilter'), ...entry.texts('platformFilters')],
        });
      }
    }
  }
  for (const group of synchronizedGroups(target.file)) addSynchronized(members, target, group, folders);
  return members;
}

function flagsOf(owner: ProjectObject, field: string, key: string): Word[] {
  return owner.fragments(field, key, "the file's compiler flags").flatMap((each) => splitWords(each, 'xcode'));
}

export function synchronizedGroups(file: ProjectFile): ProjectObject[] {
  return file.referencesOfKind('PBXFileSystemSynchronizedRootGroup');
}

/** The sources and headers in and below a folder that Xcode keeps in step with the disk, with their paths in it. */
export function filesOfGroup(group: ProjectObject, folders: Folders): { path: string; relative: string }[] {
  const folder = folders.folder(group.file.pathOf(group) ?? '');
  if (!folder) return [];
  return folders.below(folder).flatMap((holder) =>
    folders
      .list(holder)
      .filter(({ kind, name }) => kind === 'file' && !name.startsWith('.') && languageOf(name))
      .map((entry) => ({
        path: folders.pathOf(holder, entry),
        relative: relativePath(folder, resolvePath(holder, entry.name)),
      })),
  );
}

/** For the target that owns the folder, an exception takes a file out. For any other, it puts the file in. */
function addSynchronized(members: Members, target: ProjectObject, group: ProjectObject, folders: Folders): void {
  const owns = target.links('fileSystemSynchronizedGroups').includes(group);
  const exceptions = group.links('exceptions').find((set) => set.link('target') === target);
  if (!owns && !exceptions) return;
  const excepted = exceptions?.texts('membershipExceptions').map((name) => foldName(name).replace(/^\//, '')) ?? [];
  for (const { path, relative } of filesOfGroup(group, folders)) {
    const folded = foldName(relative);
    if (excepted.some((name) => isInside(name, folded)) === owns) continue;
    if (isHeader(path)) members.headers.add(path);
    else {
      members.sources.set(path, {
        flags: exceptions ? flagsOf(exceptions, 'additionalCompilerFlagsByRelativePath', relative) : [],
        language: fileTypes.get(stringsOf(group.record('explicitFileTypes')[relative])[0] ?? ''),
        platformFilters: stringsOf(exceptions?.record('platformFiltersByRelativePath')[relative]),
      });
    }
  }
}
