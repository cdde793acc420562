import {
  aggregateFields,
  type CallExpr,
  type CodeContext,
  type Company,
  elementTypeOf,
  type Expr,
  fillsColumns,
  formatCallOf,
  type FunctionType,
  isCharacter,
  isNullConstant,
  isStringClass,
  isText,
  isTight,
  lastToken,
  type ListExpr,
  LITERAL,
  looksApart,
  looksWrapped,
  mayTakeComma,
  partsHelpLines,
  type Program,
  quoteText,
  type Remark,
  type Report,
  type Rule,
  type Seam,
  seamsOf,
  standardName,
  startsSentence,
  type StringExpr,
  type Type,
  unwrapped,
  type Variable,
  variableOfNode,
  withoutCasts,
} from '../../src/engine/rule-api';

const LONG_ITEM = 64;
const MOST_MISSING_IN_A_ROW = 3;
const NEIGHBOURS = 12;

export default {
  id: 'missing-comma',
  family: 'concatenation',
  level: 'warning',
  summary: 'Two items of a list are joined because the comma between them is missing.',
  explanation:
    "Adjacent literals are one literal. A list that lacks a comma has one item fewer, one of them wrong, and every later index off by one. strlint weighs the text at the seam, the layout, the likeness of the pieces to their neighbours, an array's declared size, and the length of the other rows or the callee's parameter list.",
  examples: {
    language: 'c',
    wrong: 'const char *days[] = {\n  "mon",\n  "tue"\n  "wed",\n  "thu",\n};',
    right: 'const char *days[] = {\n  "mon",\n  "tue",\n  "wed",\n  "thu",\n};',
  },
  exceptions: [
    'Wrapped prose, and a seam at a blank or a line end, unless the blank pads items of one width.',
    'Text that plainly goes on: after an open bracket, or a `/`, `=` or `-` with which no other item ends.',
    'Pieces that come from macros.',
    'An item in parentheses, which is the way to say that the join is meant.',
    'Long encoded data, and lists in which most items are joined.',
  ],
  references: { cwe: [665] },
  supersedes: ['missing-space', 'format-argument-count'],
  fixes: {
    safe: 'Adds the comma where the count of items shows that one is missing.',
    unsafe: 'Adds it on other evidence.',
  },
  wakes: [LITERAL],
  checks: {
    list: (list, context) => check(list, list.elements, context),
    call: (call, context) => check(call, call.args, context),
  },
} satisfies Rule;

interface Evidence {
  /** The items are all of one kind, so that a piece can be compared with them. */
  peers: StringExpr[];
  /** `likely`: the other rows, or the declared size, ask for just these commas. `certain`: the callee does. */
  shortfall?: 'likely' | 'certain';
  related?: Remark[];
}

type Signature = FunctionType['syntax'];

/** The items of a list that are joined, with the seams at which a comma may be missing. */
type Joins = Map<StringExpr, Seam[]>;

function check(holder: ListExpr | CallExpr, items: Expr[], { program, report }: CodeContext): void {
  if (!items.some((item) => isJoined(withoutCast(item)))) return;
  const joins = joinsIn(items);
  if (joins.size === 0) return;
  const evidence =
    holder.kind === 'list' ? listEvidence(holder, joins, program) : callEvidence(holder, joins, program);
  if (!evidence) return;
  const { shortfall, related } = evidence;
  const others = evidence.peers.filter((peer) => !joins.has(peer));
  const isHabit = joins.size > 1 && joins.size > others.filter((peer) => !isJoined(peer)).length;
  if (isHabit && !shortfall) return;
  const nullEnded = isNullConstant(items[items.length - 1]);
  let next = 0;
  for (const [item, seams] of joins) {
    while (next < others.length && others[next].from < item.from) next++;
    const faulty = shortfall
      ? !seams.some(looksWrapped)
      : lacksCommas(item, seams, { neighbours: textsAround(others, next), nullEnded });
    for (const seam of faulty ? seams : [])
      report({ ...describe(seam, shortfall === 'certain'), cause: [item], related });
  }
}

function isJoined(item: Expr): item is StringExpr {
  return item.kind === 'string' && item.literal.pieces.length > 1;
}

/** Parentheses stay, for they say that the join is meant. */
function withoutCast(item: Expr): Expr {
  return unwrapped(item.kind === 'cast' ? item.operand : item);
}

function stringsIn(items: readonly Expr[]): StringExpr[] {
  return items.map((item) => unwrapped(withoutCasts(item))).filter((item) => item.kind === 'string');
}

function textsAround(items: StringExpr[], index: number): string[] {
  return items.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS).map(({ literal }) => literal.value);
}

function joinsIn(items: Expr[]): Joins {
  const joins: Joins = new Map();
  const singles = stringsIn(items).filter((item) => !isJoined(item));
  const sample = textsAround(singles, NEIGHBOURS);
  for (const item of items.map(withoutCast).filter(isJoined)) {
    const seams = seamsOf(item.literal).filter(
      (seam) =>
        (isTight(seam) || fillsColumns(seam, sample) || partsHelpLines(seam, sample)) &&
        hasRoomForComma(seam),
    );
    if (seams.length > 0 && !hasConditionalEnding(item)) joins.set(item, seams);
  }
  return joins;
}

/** Within one argument of a macro, as in `N_("a" "b")`, no comma could stand. */
function hasRoomForComma(seam: Seam): boolean {
  return isBetweenMacros(seam) || mayTakeComma(seam.left.token);
}

function isBetweenMacros({ gap }: Seam): boolean {
  return /^\s*\)/.test(gap);
}

/** The item's comma waits until after an `#endif`, so its author knew that the pieces join. */
function hasConditionalEnding(item: StringExpr): boolean {
  const { file, end } = lastToken(item);
  const after = file.source.text.slice(end, end + 400).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  return /^\s*#[^,]*?endif\s*,/.test(after);
}

function missingIn(joins: Joins): number {
  return [...joins.values()].flat().length;
}

function lacksCommas(item: StringExpr, seams: Seam[], company: Company): boolean {
  const { pieces, value } = item.literal;
  if (seams.length > MOST_MISSING_IN_A_ROW) return false;
  if (seams.length === pieces.length - 1)
    return seams.every(
      (seam) =>
        partsHelpLines(seam, company.neighbours) ||
        (isTight(seam) ? looksApart(seam, company) : fillsColumns(seam, company.neighbours)),
    );
  return (
    seams.length === 1 &&
    !value.includes('\n') &&
    (startsSentence(seams[0], company) || partsHelpLines(seams[0], company.neighbours))
  );
}

/** Undefined if the list is complete, or if nothing tells what it should hold. */
function listEvidence(list: ListExpr, joins: Joins, program: Program): Evidence | undefined {
  const { elements } = list;
  const type = baseClassOf(list, program) ?? program.destinationOf(list);
  const missing = missingIn(joins);
  const constructors = type.kind === 'record' && !standardName(type) ? type.record.constructors() : [];
  if (wantsExactly(elements.length + missing, functionsIn(constructors)))
    return { peers: [], shortfall: 'certain' };
  if (!list.braced || isOneString(list, type)) return undefined;
  const element = elementTypeOf(type);
  const fields = aggregateFields(type);
  const peers = stringsIn(elements);
  const position = elements.findIndex((each) => joins.has(withoutCast(each) as StringExpr));
  const rows = neighbouringRows(list);
  const rowsOf = (length: number): ListExpr[] => rows.filter((row) => row.elements.length === length);
  const [same, longer] = [rowsOf(elements.length), rowsOf(elements.length + missing)];
  const takesTwo = (row: ListExpr): boolean =>
    stringsIn(row.elements.slice(position, position + 2)).length === 2 || isTextField(fields?.[position + 1]);
  if (longer.length > same.length && longer.some(takesTwo)) return { peers: [], shortfall: 'likely' };
  // Rows that are sequences may have any length, so only a length that all of them share counts.
  if (element ? same.length > 1 && same.length === rows.length : same.length > 0) return undefined;
  if (fields) {
    const hasRoom = elements.length + missing <= fields.length;
    return hasRoom && isTextField(fields[position]) && isTextField(fields[position + 1])
      ? { peers }
      : undefined;
  }
  if (standardName(element ?? type) === 'pair') return elements.length === 1 ? { peers } : undefined;
  // Of a type that is not known, only a list of texts, but for an end mark, is taken for a sequence.
  const endMarks = peers.length > 2 ? 1 : 0;
  if (!element) return peers.length > 1 && peers.length + endMarks >= elements.length ? { peers } : undefined;
  const size = declaredSize(list, type);
  if (size === elements.length) return undefined;
  // One element to spare may be room for a null pointer, so it proves nothing about long, wrapped items.
  const areShort = peers.every(({ literal }) => literal.value.length < LONG_ITEM);
  return { peers, shortfall: size === elements.length + missing && areShort ? 'likely' : undefined };
}

/** The class that a constructor's `: Base(...)` names. */
function baseClassOf({ parent }: ListExpr, program: Program): Type | undefined {
  const name =
    parent?.kind === 'variable' && !variableOfNode(parent, program) ? parent.declarator.name : undefined;
  const [symbol] = parent && name ? program.scopeOf(parent).resolve(name, 'ordinary') : [];
  return symbol?.kind === 'type' ? symbol.resolve(undefined) : undefined;
}

function isOneString({ elements }: ListExpr, type: Type): boolean {
  const element = elementTypeOf(type);
  const holdsText = (element && isCharacter(element)) || isStringClass(type) || type.kind === 'pointer';
  // With a second literal, these are rather the inner braces of a `std::array`.
  return holdsText && stringsIn(elements).length < 2;
}

function declaredSize({ parent, tokens }: ListExpr, type: Type): number | undefined {
  const name = parent?.kind === 'variable' ? parent.declarator.name : undefined;
  // Types keep no template argument that is a value, so the `3` of `std::array<T, 3> name` is read as written.
  if (name && standardName(type) === 'array')
    return tokens[name.at - 3]?.text === ',' ? Number(tokens[name.at - 2].text) || undefined : undefined;
  const written = parent?.kind === 'variable' ? parent.declarator.type : undefined;
  const isCounted = written?.kind === 'array' && !written.size;
  return type.kind === 'array' && !isCounted ? type.length() : undefined;
}

function isTextField(field: Variable | undefined): boolean {
  return field !== undefined && (isText(field.type()) || isStringClass(field.type()));
}

function neighbouringRows(row: ListExpr): ListExpr[] {
  const table = row.parent?.kind === 'designated' ? row.parent.parent : row.parent;
  if (table?.kind !== 'list') return [];
  const index = table.elements.findIndex(({ to }) => to >= row.to);
  const near = table.elements
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
    .map((other) => (other.kind === 'designated' ? other.value : other));
  return near.filter(
    (other): other is ListExpr =>
      other.kind === 'list' && other !== row && stringsIn(other.elements).length > 0,
  );
}

function callEvidence(call: CallExpr, joins: Joins, program: Program): Evidence | undefined {
  const { args } = call;
  const missing = missingIn(joins);
  const format = formatCallOf(call, program);
  if (format) {
    const wanted = format.formats.length === 1 ? format.formats[0].argumentCount : undefined;
    const inArguments = [...joins.keys()].every((item) => format.args?.includes(item));
    if (wanted !== (format.args?.length ?? 0) + missing || !inArguments) return undefined;
    const related = [{ at: format.formatArgument, message: 'the format wants one more argument' }];
    return { peers: [], shortfall: 'certain', related };
  }
  const { symbols, library } = program.calleeOf(call);
  const functions = functionsIn(symbols);
  const peers = stringsIn(args);
  const nullEnded = isNullConstant(args[args.length - 1]);
  const isSequence = peers.length > 2 && (nullEnded || peers.length === args.length);
  if (!library && symbols.length === 0) return isSequence ? { peers } : undefined;
  const variadic = library
    ? library.roles.at(-1) === '...'
    : functions.length > 0 && functions.every((each) => each.variadic || each.parameters.at(-1)?.pack);
  if (variadic) return peers.length > (nullEnded ? 1 : 2) ? { peers } : undefined;
  return wantsExactly(args.length + missing, functions) ? { peers: [], shortfall: 'certain' } : undefined;
}

function functionsIn(symbols: ReturnType<Program['symbolsOf']>): Signature[] {
  return symbols.filter((symbol) => symbol.kind === 'function').map(({ syntax }) => syntax);
}

/** No overload does with fewer arguments, and one takes that many. */
function wantsExactly(count: number, overloads: Signature[]): boolean {
  const required = overloads.map(
    ({ parameters }) => parameters.filter(({ optional, pack }) => !optional && !pack).length,
  );
  return Math.min(...required) === count;
}

function describe(seam: Seam, safe: boolean): Report {
  const { left, right } = seam;
  const joined = left.value + right.value;
  return {
    at: left.token,
    message: `no comma follows ${quoteText(left.value)}, so it and ${quoteText(right.value)} are one item${joined.length < LONG_ITEM / 2 ? `, ${quoteText(joined)}` : ''}`,
    help: 'add the comma; if the join is meant, put parentheses around the pieces',
    fix: isBetweenMacros(seam)
      ? undefined
      : { description: 'add a comma', safe, changes: [{ at: left.token, text: ',', side: 'after' }] },
  };
}
