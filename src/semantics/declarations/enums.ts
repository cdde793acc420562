/** Enums. Headers hold thousands of enumerators, so each gets its symbol only when it is looked up. */
import type { Name } from '../../preprocessor/name';
import { attachment } from '../../source/attachment';
import type { EnumSyntax } from '../../syntax/declaration';
import { resolveType } from '../resolve-type';
import { NO_SYMBOLS, Scope } from '../scope';
import { type Enumerator, lazy, type Symbol } from '../symbols';
import { type EnumType, INT, type Type, UNKNOWN } from '../types';

/** Tokens that could take a value beyond 32 bits. */
const MAY_BE_WIDE = /^(?:long|sizeof|\w*64\w*|\d\w*[lL][uU]?|0[xX][\da-fA-F]{9,}\w*|\d{10,}\w*)$/;

/** What holds in every translation unit that sees an enum. */
interface Layout {
  indexes: Map<Name | undefined, number>;
  /** Undefined for an enum that is only declared. */
  mayBeWide: boolean | undefined;
}

const layoutOf = attachment(({ enumerators }: EnumSyntax): Layout => ({
  indexes: new Map(enumerators?.map(({ token }, index) => [token.name, index])),
  mayBeWide: enumerators?.some(({ value }) =>
    value?.tokens.slice(value.from, value.to).some(({ text }) => MAY_BE_WIDE.test(text)),
  ),
}));

class EnumScope extends Scope {
  readonly type: EnumType;
  private readonly symbols = new Map<Name, Enumerator[]>();

  constructor(
    private readonly syntax: EnumSyntax,
    outer: Scope,
  ) {
    super(outer.program, outer);
    const name = syntax.name?.last.text ?? '';
    this.type = {
      kind: 'enum',
      name: outer.program.cpp && name ? name : `enum ${name}`.trim(),
      scoped: syntax.scoped,
      scope: this,
      underlying: lazy(() => underlyingType(syntax, outer), UNKNOWN),
    };
  }

  own(name: Name): readonly Symbol[] {
    const index = layoutOf(this.syntax).indexes.get(name);
    if (index === undefined) return NO_SYMBOLS;
    let symbols = this.symbols.get(name);
    if (!symbols) this.symbols.set(name, (symbols = [this.enumerator(name, index)]));
    return symbols;
  }

  private enumerator(name: Name, index: number): Enumerator {
    const { program, type } = this;
    const { enumerators = [] } = this.syntax;
    const value = (): bigint | undefined => {
      let anchor = index;
      while (anchor > 0 && !enumerators[anchor].value) anchor--;
      const written = enumerators[anchor].value;
      const start = written ? program.constantIn(written, this) : 0n;
      return start === undefined ? undefined : start + BigInt(index - anchor);
    };
    return {
      kind: 'enumerator',
      name,
      token: enumerators[index].token,
      type: () => (program.cpp ? type : type.underlying()),
      value: lazy(value, undefined),
    };
  }
}

function underlyingType(syntax: EnumSyntax, outer: Scope): Type {
  if (syntax.underlying) return resolveType(syntax.underlying, outer);
  return syntax.scoped || layoutOf(syntax).mayBeWide === false ? INT : UNKNOWN;
}

export function defineEnum(syntax: EnumSyntax, outer: Scope): EnumType {
  return new EnumScope(syntax, outer).type;
}

export function enumeratorNamed(name: Name, syntax: EnumSyntax, scope: Scope): readonly Symbol[] {
  if (!layoutOf(syntax).indexes.has(name)) return NO_SYMBOLS;
  const type = scope.program.definedType(syntax, scope);
  return type.kind === 'enum' ? type.scope.own(name, Infinity) : NO_SYMBOLS;
}
