import type { Name } from '../preprocessor/name';
import { SdkModel } from '../preprocessor/sdk-models';
import type { Entry } from '../syntax/outline';
import { assumedEntries } from './declarations/assumed-library';
import { type EntryFilter, namespaceMarker, USING_DIRECTIVES } from './declarations/declaration-index';
import { declare, enumeratorsNamed, importedScope, tagOf } from './declarations/declare';
import type { Program } from './program';
import { NO_SYMBOLS, Scope } from './scope';
import { lazy, type Symbol } from './symbols';

/** A namespace, or with an empty path the file scope. Its declarations are read when a name is looked up. */
export class NamespaceScope extends Scope {
  private readonly found = new Map<Name, readonly Symbol[]>();
  private readonly declared = new Map<Entry, Symbol[]>();
  private readonly isMember: EntryFilter;
  private readonly imports = lazy(() => this.findImports(), []);

  constructor(
    program: Program,
    private readonly namespace: string,
  ) {
    super(program, namespace === '' ? undefined : program.namespace(namespace.replace(/(?:^|::)[^:]*$/, '')));
    this.isMember = memberOf(namespace);
  }

  override get path(): string {
    return this.namespace;
  }

  own(name: Name): readonly Symbol[] {
    const direct = this.direct(name);
    if (direct.length > 0 || !this.program.cpp) return direct;
    const imported = this.imports().flatMap((scope) =>
      scope instanceof NamespaceScope ? scope.direct(name) : scope.own(name, Infinity),
    );
    // The models declare the C library once, for `std::` and the file scope alike.
    return imported.length === 0 && this.namespace === 'std'
      ? this.program.namespace('').direct(name)
      : imported;
  }

  symbolsOf(entry: Entry): Symbol[] {
    let symbols = this.declared.get(entry);
    if (!symbols) {
      this.declared.set(entry, []);
      this.declared.set(entry, (symbols = declare(entry.declaration, this, 'global', entry)));
    }
    return symbols;
  }

  private direct(name: Name): readonly Symbol[] {
    let symbols = this.found.get(name);
    if (!symbols) {
      const { find, setting, target } = this.program;
      symbols = withoutStandIns(this.declaredBy(find(name, this.isMember), name));
      if (symbols.length === 0 && this.namespace === 'std' && setting.incomplete)
        symbols = this.declaredBy(assumedEntries(name, target), name);
      if (symbols.length === 0) symbols = this.nested(name);
      this.found.set(name, symbols);
    }
    return symbols;
  }

  private declaredBy(entries: readonly Entry[], name: Name): Symbol[] {
    const symbols: Symbol[] = [];
    for (const entry of entries) {
      if (entry.namespace !== this.namespace) continue;
      for (const symbol of this.symbolsOf(entry)) if (symbol.name === name) symbols.push(symbol);
      symbols.push(...enumeratorsNamed(name, entry.declaration, this));
    }
    return symbols;
  }

  private nested(name: Name): readonly Symbol[] {
    if (!this.program.cpp) return NO_SYMBOLS;
    const path = this.namespace === '' ? name.text : `${this.namespace}::${name.text}`;
    const assumed = path === 'std' && this.program.setting.incomplete;
    const exists = assumed || this.program.find(namespaceMarker(path)).length > 0;
    return exists ? [{ kind: 'namespace', name, scope: this.program.namespace(path) }] : NO_SYMBOLS;
  }

  private findImports(): Scope[] {
    const directives = this.program.find(USING_DIRECTIVES, this.isMember);
    return [...new Set(directives.flatMap((entry) => importedScope(entry.declaration, this) ?? []))];
  }
}

function memberOf(namespace: string): EntryFilter {
  return (entry, name) => entry.namespace === namespace && mayDeclare(entry, name);
}

/** The index files more names than an entry declares. `void Item::show()` declares nothing in its namespace. */
function mayDeclare({ declaration, bodyAt }: Entry, name: Name): boolean {
  const { declarators, using } = declaration;
  if (bodyAt >= 0 && (declarators[0]?.name?.parts.length ?? 1) > 1) return false;
  if (using || declarators.length === 0 || name === USING_DIRECTIVES || tagOf(declaration)) return true;
  return declarators.some((declarator) => declarator.name?.last === name);
}

/** What an SDK's model declares gives way to any other declaration, but for a forward one such as `class QString;`. */
function withoutStandIns(symbols: readonly Symbol[]): readonly Symbol[] {
  if (symbols.length < 2 || !symbols.some(isStandIn)) return symbols;
  const real = symbols.filter((symbol) => !isStandIn(symbol));
  return real.some((symbol) => symbol.kind !== 'type' || !symbol.tag || symbol.complete) ? real : symbols;
}

function isStandIn(symbol: Symbol): boolean {
  return symbol.kind !== 'namespace' && symbol.token.file instanceof SdkModel;
}
