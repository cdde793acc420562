import { decode, type Decoded } from './encoding';
import { AnalysisError } from './errors';
import type { FileSystem } from './file-system';
import { SourceFile } from './source-file';

/** A file as it was first read. */
export interface StoredFile extends Decoded {
  bytes: Uint8Array;
  source: SourceFile;
}

/** Reads and decodes each file once, so that suppressions, fixes and reports all see the same text. */
export class SourceStore {
  private readonly files = new Map<string, StoredFile>();

  constructor(
    readonly fileSystem: FileSystem,
    private readonly encodingOf: (path: string) => string | undefined = () => undefined,
  ) {}

  /** Throws an AnalysisError if the file is unreadable or binary. */
  get(path: string): SourceFile {
    return this.stored(path).source;
  }

  /** Undefined if the file is unreadable or binary. */
  find(path: string): SourceFile | undefined {
    try {
      return this.get(path);
    } catch (error) {
      if (error instanceof AnalysisError) return undefined;
      throw error;
    }
  }

  /** Like `get`, with the bytes and their encoding. */
  stored(path: string): StoredFile {
    let file = this.files.get(path);
    if (!file) {
      const bytes = this.fileSystem.read(path);
      const decoded = decode(bytes, this.encodingOf(path));
      if (!decoded) throw new AnalysisError('is a binary file');
      file = { ...decoded, bytes, source: new SourceFile(path, decoded.text) };
      this.files.set(path, file);
    }
    return file;
  }
}
