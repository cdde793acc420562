import {
  calleeName,
  closest,
  type CodeContext,
  contentAt,
  type Expr,
  isCharacter,
  isLocal,
  libraryCall,
  LITERAL,
  LITERAL_HOLDER,
  type Program,
  quoteCode,
  readsString,
  roomAt,
  type Rule,
  type StringExpr,
  UNKNOWN,
  withoutCasts,
  withParens,
} from '../../src/engine/rule-api';

/** How parameters and members are named that take strings in a row, up to an empty one. */
const LIST_NAME = /separated_by_zeros|multi_?sz|^l?pc?w?szz|^lpstrFilter$/i;

export default {
  id: 'unterminated-array',
  family: 'usage',
  level: 'warning',
  summary: 'An array with no NUL is used as a string, or its initialiser is too long.',
  explanation:
    'C lets `char s[3] = "abc"` drop the NUL. A function that takes a string then reads on past the end of the array. A list of strings in one literal needs a second NUL at its end.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) {\n  char s[3] = "abc";\n  puts(s);\n}',
    right: '#include <stdio.h>\nvoid f(void) {\n  char s[] = "abc";\n  puts(s);\n}',
  },
  exceptions: [
    'Tables and tags that are never used as strings.',
    'Arrays with the `nonstring` attribute.',
    'A `%s` whose precision keeps it inside the array.',
  ],
  references: { cert: ['STR11-C', 'STR32-C'], cwe: [170] },
  securitySeverity: 6.5,
  wakes: [LITERAL, LITERAL_HOLDER, libraryCall(({ roles }) => roles.some(readsString))],
  checks: {
    string(node, { program, target, report }) {
      const { parent } = withParens(node);
      if (lacksListEnd(node, program))
        return report({
          at: node,
          cause: [parent ?? node],
          message: 'this list of strings has no empty string at its end, so its reader runs on past it',
          help: 'add `\\0` after the last item',
        });
      const type =
        parent?.kind === 'variable' || parent?.kind === 'list' || parent?.kind === 'designated'
          ? program.destinationOf(node)
          : UNKNOWN;
      if (type.kind !== 'array' || !isCharacter(type.of)) return;
      const [capacity, length] = [type.length(), node.literal.length(target.wcharSize)];
      if (!capacity || length === undefined || length + Number(program.cpp) <= capacity) return;
      report({
        at: node,
        cause: [closest(node, ({ kind }) => kind === 'variable') ?? node],
        message: `the literal needs ${length + 1} elements with its NUL, but the array has ${capacity}`,
        help: 'enlarge the array, or leave its size out',
      });
    },
    call(call, context) {
      const { library, name } = context.program.calleeOf(call);
      call.args.forEach(
        (arg, index) => readsString(library?.roles[index]) && checkUse(arg, `\`${name}\``, context),
      );
    },
    format({ uses, signature }, context) {
      for (const { slot, directive, argument, spelling } of signature.style === 'printf' ? uses : []) {
        const room =
          typeof directive.precision === 'number'
            ? roomAt(argument, context.program)?.size.constant
            : undefined;
        const unbounded =
          directive.precision === undefined || Number(directive.precision) > (room ?? Infinity);
        if (slot.expects.kind === 'string' && unbounded) checkUse(argument, `\`${spelling}\``, context);
      }
    },
  },
} satisfies Rule;

function checkUse(arg: Expr, reader: string, { program, report }: CodeContext): void {
  if (isLoneCharacter(arg, program))
    return report({
      at: arg,
      message: `${quoteCode(arg)} points to one character and no NUL, so ${reader} reads past it`,
      help: 'put the character and a NUL into an array',
    });
  const content = withoutCasts(arg).kind === 'string' ? undefined : contentAt(arg, program);
  if (content?.kind !== 'unterminated') return;
  if (program.variableOf(withoutCasts(arg))?.declarator?.attributes.some(({ name }) => name === 'nonstring'))
    return;
  report({
    at: arg,
    cause: [content.cause],
    message: `${quoteCode(arg)} has no terminating NUL, so ${reader} reads past its end`,
    help: 'leave room for the NUL, or pass the length too',
    related: [{ at: content.cause, message: 'this fills the whole array' }],
  });
}

/** `&c`, for a local `char` that does not start as a NUL. */
function isLoneCharacter(pointer: Expr, program: Program): boolean {
  const variable =
    pointer.kind === 'unary' && pointer.operator === '&' ? program.variableOf(pointer.operand) : undefined;
  if (!variable || !isLocal(variable) || variable.type().reference || !isCharacter(variable.type()))
    return false;
  const init = variable.init();
  return !init || program.constantOf(init) !== 0n;
}

function lacksListEnd(text: StringExpr, program: Program): boolean {
  const { value, cString, complete } = text.literal;
  const { parent } = text;
  if (cString === value || value.endsWith('\0') || !complete) return false;
  if (parent?.kind === 'assign') return LIST_NAME.test(calleeName(parent.left) ?? '');
  if (parent?.kind !== 'call') return false;
  const index = parent.args.indexOf(text);
  return program
    .calleeOf(parent)
    .candidates.some(({ type }) => LIST_NAME.test(type.syntax.parameters[index]?.name?.text ?? ''));
}
