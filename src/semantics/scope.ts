/** Scopes, and name lookup through them. */
import type { Name } from '../preprocessor/name';
import { addTo } from '../source/multimap';
import type { QualifiedName } from '../syntax/declaration';
import type { Program } from './program';
import { templateArguments } from './resolve-type';
import type { Symbol, TypeSymbol } from './symbols';
import { withoutFallbacks } from './declarations/target-typedefs';
import { agreed, type Type, UNKNOWN } from './types';

/** `qualifier`: what may stand before `::`. `ordinary`: anything but C's tags. */
export type Wanted = 'ordinary' | 'tag' | 'qualifier';

export const NO_SYMBOLS: readonly Symbol[] = [];

export abstract class Scope {
  constructor(
    readonly program: Program,
    readonly parent: Scope | undefined,
  ) {}

  /** What this scope itself declares as `name`, before the token index `at`. */
  abstract own(name: Name, at: number): readonly Symbol[];

  /** It may have members that cannot be seen. */
  get open(): boolean {
    return false;
  }

  /** `a::b` for a namespace or class; else that of the one around it. */
  get path(): string {
    return this.parent?.path ?? '';
  }

  lookup(name: Name, at: number, wanted: Wanted): readonly Symbol[] {
    const found = select(this.own(name, at), wanted, this.program.cpp);
    if (found.length > 0 || !this.parent) return found;
    const outer = this.parent.lookup(name, at, wanted);
    return outer[0]?.kind === 'variable' && outer[0].storage === 'global' && this.open ? NO_SYMBOLS : outer;
  }

  resolve(name: QualifiedName, wanted: Wanted): readonly Symbol[] {
    if (name.parts.length === 1 && !name.global) return this.lookup(name.last, name.at, wanted);
    const scope = this.qualifierOf(name);
    return scope ? select(scope.own(name.last, Infinity), wanted, true) : NO_SYMBOLS;
  }

  /** The namespace, class or enum that a qualified name's last part is in. */
  qualifierOf(name: QualifiedName): Scope | undefined {
    let scope: Scope | undefined = name.global ? this.program.namespace('') : undefined;
    for (const part of name.parts.slice(0, -1)) {
      const found = scope
        ? select(scope.own(part.name, Infinity), 'qualifier', true)
        : this.lookup(part.name, name.at, 'qualifier');
      scope =
        found[0]?.kind === 'namespace'
          ? found[0].scope
          : membersOf(this.program.guard(() => typeOfSymbols(found, templateArguments(part, this)), UNKNOWN));
      if (!scope) return undefined;
    }
    return scope;
  }
}

export function membersOf(type: Type): Scope | undefined {
  return type.kind === 'record' ? type.record : type.kind === 'enum' ? type.scope : undefined;
}

/** The type that some declarations of one name stand for. Typedefs that disagree betray a wrong configuration. */
export function typeOfSymbols(symbols: readonly Symbol[], args: readonly Type[] | undefined): Type {
  const only = symbols.length === 1 ? symbols[0] : undefined;
  if (only?.kind === 'type' && !only.specializes) return only.resolve(args);
  const types = symbols.filter((symbol): symbol is TypeSymbol => symbol.kind === 'type');
  if (types.length !== symbols.length || types.some((type) => type.specializes)) return UNKNOWN;
  const tag = types.find((type) => type.tag && type.complete) ?? types.find((type) => type.tag);
  return tag ? tag.resolve(args) : agreed(withoutFallbacks(types).map((type) => type.resolve(args)));
}

function select(symbols: readonly Symbol[], wanted: Wanted, cpp: boolean): readonly Symbol[] {
  if (symbols.length === 0) return symbols;
  if (wanted === 'qualifier') return symbols.filter(mayQualify);
  if (wanted === 'tag') return symbols.filter(isTag);
  if (!symbols.some(isTag)) return symbols;
  const hidden = !cpp || symbols.some(isNoType);
  return hidden ? symbols.filter(isNoTag) : symbols;
}

const isTag = (symbol: Symbol): boolean => symbol.kind === 'type' && symbol.tag;
const isNoTag = (symbol: Symbol): boolean => !isTag(symbol);
const isNoType = ({ kind }: Symbol): boolean => kind !== 'type';
const mayQualify = ({ kind }: Symbol): boolean => kind === 'type' || kind === 'namespace';

/** A block, a parameter list, an enum, or a template's parameters. */
export class LocalScope extends Scope {
  /** The namespaces that `using namespace` has opened here. */
  readonly imports: Scope[] = [];
  private symbols: Map<Name, { at: number; symbol: Symbol }[]> | undefined = undefined;

  constructor(
    parent: Scope,
    private readonly hasUnseenMembers = false,
  ) {
    super(parent.program, parent);
  }

  override get open(): boolean {
    return this.hasUnseenMembers;
  }

  /** It is visible from the token index `at` on. */
  add(symbol: Symbol, at = -1): void {
    addTo((this.symbols ??= new Map()), symbol.name, { at, symbol });
  }

  own(name: Name, at: number): readonly Symbol[] {
    const list = this.symbols?.get(name);
    if (list?.length === 1) return list[0].at <= at ? [list[0].symbol] : NO_SYMBOLS;
    return list ? list.filter((item) => item.at <= at).map((item) => item.symbol) : NO_SYMBOLS;
  }

  override lookup(name: Name, at: number, wanted: Wanted): readonly Symbol[] {
    const found = super.lookup(name, at, wanted);
    if (found.length > 0 || this.imports.length === 0) return found;
    return select(
      this.imports.flatMap((scope) => scope.own(name, Infinity)),
      wanted,
      true,
    );
  }
}
