/**
 * A value that is computed once for an object, and lives as long as it does. A WeakMap would do, but V8's young
 * collections keep every value in one alive, and so all the tokens of each file that a value points into.
 */
export function attachment<Owner extends object, Value>(
  compute: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const key = Symbol();
  return (owner: Owner & { [key]?: Value }) => (owner[key] ??= compute(owner));
}
