import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { hasIncludableExtension } from '../project/extensions';
import { FileSystem } from '../source/file-system';

/** The editors' names for the languages, each with the extension that an unnamed document gets. */
const EXTENSIONS = new Map([
  ['c', '.c'],
  ['cpp', '.cpp'],
  ['c++', '.cpp'],
  ['cuda', '.cu'],
  ['cuda-cpp', '.cu'],
  ['arduino', '.ino'],
]);

/** With links resolved, as findings have it. Undefined if the URI names no file. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return new FileSystem().realPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** Relates the editor's C and C++ documents to the paths that the engine knows them by. */
export class DocumentPaths {
  private readonly paths = new Map<string, string>();
  private readonly uris = new Map<string, string>();

  /** An unnamed document is taken to lie in `folder`. */
  add({ uri, languageId }: TextDocument, folder: string): void {
    const extension = EXTENSIONS.get(languageId);
    const path = uri.startsWith('untitled:')
      ? join(folder, uri.replace(/\W/g, '-') + extension)
      : pathOfUri(uri);
    if (path === undefined || !(extension || hasIncludableExtension(path))) return;
    this.paths.set(uri, path);
    this.uris.set(path, uri);
  }

  remove(uri: string): void {
    this.uris.delete(this.paths.get(uri) ?? '');
    this.paths.delete(uri);
  }

  pathOf(uri: string): string | undefined {
    return this.paths.get(uri);
  }

  /** As the editor spells it, if the file is open. */
  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path).href;
  }
}
