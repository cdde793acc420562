import type { EnumSyntax } from '../syntax/declaration';
import { resolveType } from './resolve-type';
import { LocalScope, type Scope } from './scope';
import { type Enumerator, lazy } from './symbols';
import { type EnumType, INT, type Type, UNKNOWN } from './types';

/** Tokens that could take a value beyond 32 bits. */
const MAY_BE_WIDE = /^(?:long|sizeof|\w*64\w*|\d\w*[lL][uU]?|0[xX][\da-fA-F]{9,}\w*|\d{10,}\w*)$/;

export function defineEnum(syntax: EnumSyntax, outer: Scope): EnumType {
  const scope = new LocalScope(outer);
  const { program } = outer;
  const underlying = lazy((): Type => {
    if (syntax.underlying) return resolveType(syntax.underlying, outer);
    const wide = syntax.enumerators?.some(({ value }) =>
      value?.tokens.slice(value.from, value.to).some(({ text }) => MAY_BE_WIDE.test(text)),
    );
    return syntax.scoped || wide === false ? INT : UNKNOWN;
  }, UNKNOWN);
  const name = syntax.name?.last.text ?? '';
  const type: EnumType = {
    kind: 'enum',
    name: program.cpp && name ? name : `enum ${name}`.trim(),
    scoped: syntax.scoped,
    scope,
    underlying,
  };
  let anchor = (): bigint | undefined => 0n;
  let distance = 0n;
  for (const { token, value } of syntax.enumerators ?? []) {
    if (value) [anchor, distance] = [lazy(() => program.constantIn(value, scope), undefined), 0n];
    const [base, offset] = [anchor, distance++];
    const valueOf = (): bigint | undefined => {
      const start = base();
      return start === undefined ? undefined : start + offset;
    };
    if (token.name)
      scope.add({
        kind: 'enumerator',
        name: token.name,
        token,
        type: () => (program.cpp ? type : underlying()),
        value: valueOf,
      });
  }
  return type;
}

export function enumeratorsOf(syntax: EnumSyntax, scope: Scope): Enumerator[] {
  const type = scope.program.definedType(syntax, scope);
  if (type.kind !== 'enum') return [];
  const symbols = (syntax.enumerators ?? []).flatMap(({ token }) =>
    token.name ? type.scope.own(token.name, Infinity) : [],
  );
  return symbols.filter((symbol) => symbol.kind === 'enumerator');
}
