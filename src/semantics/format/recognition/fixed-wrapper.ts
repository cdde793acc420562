/** A wrapper with no `...`, such as `void warn1(const char *fmt, const char *arg) { fprintf(stderr, fmt, arg); }`. */
import type { CallExpr } from '../../../syntax/ast';
import { withoutCasts } from '../../../syntax/nodes';
import { type Callee, definitionOf } from '../../calls';
import type { Program } from '../../program';
import type { FunctionSymbol } from '../../symbols';
import type { FormatSignature } from '../signature';

type SignatureOf = (call: CallExpr, program: Program) => FormatSignature | undefined;

/** Its callers' values are converted to its parameters' types, and may be padding, so only gross faults can be told. */
export function fixedWrapperSignature(
  { args }: CallExpr,
  callee: Callee,
  program: Program,
  signatureOf: SignatureOf,
): FormatSignature | undefined {
  const format = args.findIndex((arg) => arg.kind === 'string' && arg.literal.value.includes('%'));
  const definition = format < 0 || format === args.length - 1 ? undefined : definitionOf(callee);
  if (!definition) return undefined;
  const found = program.memo(
    fixedWrapperSignature,
    definition,
    () => handedOn(definition, program, signatureOf),
    undefined,
  );
  // A zero for `%s` is a null pointer here.
  const passesZero = args.slice(format + 1).some((arg) => program.constantOf(arg) === 0n);
  return found?.format === format && !passesZero ? found : undefined;
}

/** The signature of a call in its body that ends in the function's own last parameters, unchanged and in order. */
function handedOn(
  definition: FunctionSymbol,
  program: Program,
  signatureOf: SignatureOf,
): FormatSignature | undefined {
  const { nodes = [], parameters = [] } = program.routineOf(definition) ?? {};
  for (const node of nodes) {
    const inner = node.kind === 'call' ? signatureOf(node, program) : undefined;
    if (node.kind !== 'call' || inner?.style !== 'printf' || inner.firstArgument !== inner.format + 1)
      continue;
    const passed = node.args.slice(inner.format).map((arg) => program.variableOf(withoutCasts(arg)));
    const format = parameters.length - passed.length;
    if (
      passed.every(
        (variable, index) => variable && !variable.modified && variable === parameters[format + index],
      )
    )
      return { ...inner, format, firstArgument: format + 1, source: 'declared', grossOnly: true };
  }
  return undefined;
}
