// Every path inside the server is absolute and has forward slashes: `/a/b`, `c:/a/b` or `//host/share/b`.
import { posix } from 'node:path';

export const { basename, extname } = posix;

const drive = /^[A-Za-z]:(?=[/\\]|$)/;

export function isAbsolute(path: string): boolean {
  return path.startsWith('/') || path.startsWith('\\\\') || drive.test(path);
}

export function normalizePath(path: string): string {
  const share = /^(\\\\|\/\/)[^/\\]/.test(path);
  const slashed = path.replaceAll('\\', '/');
  const prefix = drive.test(slashed) ? slashed.slice(0, 2).toLowerCase() : share ? '/' : '';
  const rest = posix.normalize(slashed.slice(prefix.length) || '/');
  return prefix + (rest.length > 1 && rest.endsWith('/') ? rest.slice(0, -1) : rest);
}

export function resolvePath(folder: string, path: string): string {
  return normalizePath(isAbsolute(path) ? path : childPath(folder, path));
}

/** For a name that needs no normalising, such as one that a folder listed. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

export function dirname(path: string): string {
  const parent = posix.dirname(path);
  return parent.length === 2 && drive.test(parent) ? `${parent}/` : parent;
}

export function relativePath(folder: string, path: string): string {
  if (drive.exec(folder)?.[0] !== drive.exec(path)?.[0]) return path;
  return posix.relative(`/${folder}`, `/${path}`);
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childPath(folder, ''));
}
