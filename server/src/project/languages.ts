import { extname } from '../text/paths';
import type { Language } from './model';

const sources: ReadonlyMap<string, Language> = new Map([
  ['.m', 'objective-c'],
  ['.mm', 'objective-c++'],
  ['.c', 'c'],
  ['.cc', 'c++'],
  ['.cpp', 'c++'],
  ['.cxx', 'c++'],
  ['.c++', 'c++'],
]);

const headers: ReadonlyMap<string, Language> = new Map([
  ['.h', 'objective-c'],
  ['.pch', 'objective-c'],
  ['.hh', 'c++'],
  ['.hpp', 'c++'],
  ['.hxx', 'c++'],
]);

const checked = new Set(['.m', '.mm', '.c', '.h', '.pch']);

function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > 0 && path[dot - 1] !== '/' ? path.slice(dot).toLowerCase() : '';
}

export const sourceExtensions = [...sources.keys()];

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

export function languageOf(path: string): Language | undefined {
  const extension = extensionOf(path);
  return sources.get(extension) ?? headers.get(extension);
}

export function isHeader(path: string): boolean {
  return headers.has(extensionOf(path));
}

export function isChecked(path: string): boolean {
  return checked.has(extensionOf(path));
}

export function isCxx(language: Language): boolean {
  return language.endsWith('++');
}
