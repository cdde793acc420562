/** The flags that an SDK's own source tree gives to all its files, for a file that no database describes. */
import { dirname, join } from 'node:path';
import { SDKS } from '../../library/sdks';
import type { FileSystem } from '../../source/file-system';
import { portablePath } from '../../source/portable-path';
import { type CompileFlags, NO_FLAGS } from './compile-flags';

interface Tree {
  top: string;
  except: RegExp;
  flags: CompileFlags;
}

export class TreeFlags {
  private readonly trees = new Map<string, Tree | undefined>();

  constructor(
    private readonly root: string,
    private readonly files: FileSystem,
  ) {}

  of(path: string): CompileFlags {
    const tree = this.treeAround(dirname(path));
    return tree && !tree.except.test(portablePath(tree.top, path)) ? tree.flags : NO_FLAGS;
  }

  private treeAround(folder: string): Tree | undefined {
    if (!this.trees.has(folder)) {
      const outer =
        folder === this.root || dirname(folder) === folder ? undefined : this.treeAround(dirname(folder));
      this.trees.set(folder, outer ?? this.treeAt(folder));
    }
    return this.trees.get(folder);
  }

  private treeAt(top: string): Tree | undefined {
    for (const { tree } of SDKS) {
      if (!tree) continue;
      const folder = join(top, tree.includeDir);
      if (!tree.forcedIncludes.every((name) => this.files.kind(join(folder, name)) === 'file')) continue;
      const macros = tree.macros.map((name) => ({ name, value: '1' }));
      return {
        top,
        except: tree.except,
        flags: { ...NO_FLAGS, includeDirs: [folder], forcedIncludes: [...tree.forcedIncludes], macros },
      };
    }
    return undefined;
  }
}
