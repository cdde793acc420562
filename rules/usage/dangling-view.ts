import {
  type AssignExpr,
  changesOf,
  closest,
  type CodeContext,
  elementTypeOf,
  type Expr,
  extentOf,
  isLocal,
  isStdString,
  isTemporaryString,
  isText,
  mayBeBuffer,
  mayReach,
  occurrencesAfter,
  operationOf,
  type Program,
  quoteCode,
  returnTypeAt,
  type Rule,
  spelled,
  standardName,
  stringReaderOf,
  type Token,
  type Type,
  UNKNOWN,
  type Variable,
  variableType,
  withCasts,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

/** The classes that projects wrote before there was a `std::string_view`. */
const OWN_VIEWS = ['Slice', 'StringPiece', 'StringRef', 'string_ref', 'StringView'];

export default {
  id: 'dangling-view',
  family: 'usage',
  level: 'error',
  summary: 'A `std::string_view`, or a returned pointer, outlives the text that it refers to.',
  explanation:
    'A view owns nothing. A temporary string is destroyed at the end of its statement, and a local string or array at the end of its block. Classes such as `Slice` and `StringPiece` are views too. `std::string::substr` and `+` make temporaries, and so does `?:` between a string and a literal.',
  examples: {
    language: 'c++',
    wrong:
      '#include <string>\n#include <string_view>\nbool f(const std::string &url) {\n  std::string_view scheme = url.substr(0, 4);\n  return scheme == "http";\n}',
    right:
      '#include <string>\n#include <string_view>\nbool f(const std::string &url) {\n  std::string_view scheme = std::string_view(url).substr(0, 4);\n  return scheme == "http";\n}',
  },
  exceptions: ['Arguments, which last for the call.', 'References, members and statics.'],
  references: { cert: ['DCL30-C', 'EXP54-CPP'], cwe: [416, 562] },
  securitySeverity: 7.5,
  warnings: ['-Wdangling-gsl', '-Wreturn-local-addr', '-Wreturn-stack-address'],
  wakes: [
    spelled('string_view', 'wstring_view', 'u16string_view', 'basic_string_view', ...OWN_VIEWS),
    { ...spelled('char', 'wchar_t'), when: declaresArray },
  ],
  checks: {
    variable(node, context) {
      if (node.init && context.program.cpp)
        checkKept(node.init, () => variableType(node, context.program), context);
    },
    assign(node, context) {
      const { operator, left, right, parent } = node;
      if (operator === '=' && left.kind === 'name') checkScope(node, context);
      if (operator === '=' && parent?.kind === 'expression' && context.program.cpp)
        checkKept(right, () => context.program.typeOf(left), context);
    },
    call({ callee, args }, context) {
      if (
        callee.kind !== 'member' ||
        args.length !== 1 ||
        !/^(?:(?:push|emplace)_(?:back|front)|insert)$/.test(callee.name.last.text)
      )
        return;
      checkKept(args[0], () => elementTypeOf(context.program.typeOf(callee.object)) ?? UNKNOWN, context);
    },
    return(node, context) {
      const { program, report } = context;
      if (!node.value || node.value.kind === 'constant') return;
      const type = returnTypeAt(node, program);
      if (type.kind !== 'pointer' && !isView(type)) return;
      checkKept(node.value, () => type, context);
      const local = localBehind(node.value, type, program);
      const lambda = closest(node, ({ kind }) => kind === 'lambda');
      if (!local || (lambda && (local.declarator?.from ?? -1) < lambda.from)) return;
      report({
        at: node.value,
        message: `this refers to \`${local.name.text}\`, which is gone once the function returns`,
        help: program.cpp ? 'return a `std::string`' : 'let the caller pass the buffer, or allocate it',
      });
    },
  },
} satisfies Rule;

/** `char name[8]`, alone or after other declarators. */
function declaresArray(tokens: readonly Token[], type: number): boolean {
  for (let at = type; at < tokens.length && !/^[;(){]$/.test(tokens[at].text); at++)
    if (tokens[at].text === '[') return true;
  return false;
}

function isView(type: Type): boolean {
  return (
    standardName(type) === 'basic_string_view' ||
    (type.kind === 'record' && OWN_VIEWS.includes(type.record.name))
  );
}

/** `if (x) { char text[8]; p = text; } use(p);` */
function checkScope(store: AssignExpr, { program, report }: CodeContext): void {
  const block = closest(store, ({ kind }) => kind === 'block');
  const holder = block?.parent ? program.variableOf(store.left) : undefined;
  if (!holder || !isLocal(holder) || (holder.type().kind !== 'pointer' && !isView(holder.type()))) return;
  const local = localBehind(store.right, holder.type(), program);
  const start = local?.declarator?.from ?? -1;
  const scope = closest(store, ({ kind, from }) => kind === 'block' && from <= start);
  if (!local || !scope || (holder.declarator?.from ?? -1) > scope.from) return;
  const later = occurrencesAfter(store, store.left, program);
  const use = later.find((each) => each.from >= scope.to && mayReach(store, each, program));
  const isSetAgain = changesOf(store.left, program).some(
    (change) =>
      change.kind === 'assign' &&
      change.operator === '=' &&
      change.from >= store.to &&
      change.from <= (use?.from ?? 0) &&
      mayReach(store, change, program),
  );
  const reads =
    use && (isView(holder.type()) || withCasts(use).parent?.kind === 'call' || stringReaderOf(use, program));
  if (!use || !reads || isSetAgain) return;
  report({
    at: store,
    cause: [store, use],
    message: `${quoteCode(store.left)} refers to \`${local.name.text}\`, and is used after the end of its block`,
    help: `declare \`${local.name.text}\` in the outer block`,
    related: [{ at: use, message: 'it is used here' }],
  });
}

/** The string in `std::string_view(s)` or `{s}`. */
function viewed(value: Expr, program: Program): Expr {
  const plain = withoutParens(value);
  if (plain.kind === 'list' && plain.elements.length === 1) return viewed(plain.elements[0], program);
  const isConversion =
    plain.kind === 'call' && plain.args.length === 1 && isView(program.calleeOf(plain).constructs ?? UNKNOWN);
  return isConversion ? viewed(plain.args[0], program) : plain;
}

function checkKept(value: Expr, keeper: () => Type, { program, report }: CodeContext): void {
  if (!/^(?:call|binary|conditional|construct|list|paren)$/.test(value.kind) || !isView(keeper())) return;
  const text = viewed(value, program);
  if (!isTemporaryText(text, program)) return;
  report({
    at: text,
    cause: [value.parent ?? value],
    message: `${quoteCode(text)} is a temporary string, which is destroyed at the end of this statement, but the view of it is kept`,
    help: 'keep a `std::string`, or take the view of a string that lasts',
  });
}

function isTemporaryText(text: Expr, program: Program): boolean {
  if (text.kind !== 'conditional') return isTemporaryString(text, program);
  const arms = [text.whenTrue ?? text.test, text.whenFalse].map(withoutParens);
  const types = arms.map((arm) => program.typeOf(arm));
  if (!types.some(isStdString) || !types.every((type) => isStdString(type) || isText(type))) return false;
  return types.some(isText) || arms.some((arm) => isTemporaryText(arm, program));
}

/** The local array, or for a view the local string, that a returned value is sure to refer to. */
function localBehind(value: Expr, type: Type, program: Program): Variable | undefined {
  const text = viewed(value, program);
  const named = text.kind === 'name' ? program.variableOf(text) : undefined;
  if (named && isStdString(named.type()))
    return isView(type) &&
      isLocal(named) &&
      !named.type().reference &&
      (named.declarator || named.storage === 'parameter')
      ? named
      : undefined;
  if (text.kind === 'call' && operationOf(text, program)?.action === 'copy')
    return localBehind(text.args[0], type, program);
  if (!isText(program.typeOf(withoutCasts(text))) || !mayBeBuffer(text, program)) return undefined;
  const { base, origin } = extentOf(text, program);
  const array = origin && base.kind === 'name' ? program.variableOf(base) : undefined;
  return array?.storage === 'local' && array.declarator?.type.kind === 'array' ? array : undefined;
}
