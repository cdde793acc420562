import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../source/package-root';
import type { Language } from './dialect';
import type { Target } from './targets';

/** The folders of model headers, in search order. POSIX comes last on Windows too, for MinGW code. */
export function modelDirectories(target: Target, language: Language): string[] {
  const system = target.os === 'none' ? [] : [target.os];
  const folders = [...(language === 'c++' ? ['cpp'] : []), ...system, 'c', 'posix'];
  return folders.map((folder) => packagePath('src', 'platform', 'headers', folder));
}

/** The models of the strings and the main containers, in a form that needs no preprocessing. */
export function assumedLibraryText({ sizeType, ptrdiffType }: Target): string {
  return ['__model/library.h', 'string_view', 'string', 'vector', 'map']
    .map((name) => readFileSync(packagePath('src', 'platform', 'headers', 'cpp', name), 'utf8'))
    .join('')
    .replace(/^#.*$/gm, '')
    .replaceAll('__SIZE_TYPE__', sizeType)
    .replaceAll('__PTRDIFF_TYPE__', ptrdiffType);
}

let standardHeaders: Set<string> | undefined;

/** Whether ISO C, ISO C++ or a Unix C library has a header of this name, such as `sys/stat.h`. */
export function isStandardHeader(name: string): boolean {
  standardHeaders ??= new Set(['c', 'cpp', 'posix'].flatMap(headersIn));
  return standardHeaders.has(name);
}

function headersIn(folder: string): string[] {
  const names = readdirSync(packagePath('src', 'platform', 'headers', folder), {
    encoding: 'utf8',
    recursive: true,
  });
  return names
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => !name.startsWith('__') && (folder === 'cpp' ? name !== 'bits' : name.endsWith('.h')));
}
