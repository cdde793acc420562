import {
  aggregateFields,
  type CallExpr,
  type CodeContext,
  elementTypeOf,
  type Expr,
  isCharacter,
  isNullConstant,
  isStringClass,
  isText,
  type ListExpr,
  type Program,
  quoteText,
  type Remark,
  type Report,
  type Rule,
  type Seam,
  seamsOf,
  standardName,
  type StringExpr,
  type Token,
  type Variable,
  withoutCasts,
} from '../../src/engine/rule-api';

/** A piece this long that ends this far right was probably broken off to fit the line. */
const WRAPPED_LENGTH = 32;
const WRAPPED_COLUMN = 56;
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
    'Wrapped prose, and any seam at a blank or a line end.',
    'Pieces that come from macros.',
    'An item in parentheses, which is the way to say that the join is meant.',
    'Long encoded data, and lists in which most items are joined.',
  ],
  references: { cwe: [665] },
  supersedes: ['missing-space', 'format-argument-count'],
  checks: {
    list: (list, context) => check(list, list.elements, context),
    call: (call, context) => check(call, call.args, context),
  },
} satisfies Rule;

interface Evidence {
  /** The items are all of one kind, so that a piece can be compared with them. */
  peers: StringExpr[];
  /** `short`: a count shows that just these commas are missing. `full`: a count shows that none is. */
  count: 'short' | 'full' | undefined;
  related?: Remark[];
}

function check(holder: ListExpr | CallExpr, items: Expr[], context: CodeContext): void {
  const joined = new Map<StringExpr, Seam[]>();
  for (const item of items) {
    const seams =
      item.kind === 'string' && item.literal.pieces.length > 1 ? seamsOf(item.literal).filter(isTight) : [];
    if (item.kind === 'string' && seams.length > 0) joined.set(item, seams);
  }
  if (joined.size === 0) return;
  const missing = [...joined.values()].flat().length;
  const evidence =
    holder.kind === 'list'
      ? listEvidence(holder, joined, missing, context.program)
      : callEvidence(holder, joined, missing, context.program);
  if (!evidence || evidence.count === 'full') return;
  const singles = evidence.peers.filter(
    ({ literal }) => literal.pieces.length === 1 || seamsOf(literal).length === 0,
  );
  const proven = evidence.count === 'short';
  if (!proven && joined.size > 1 && joined.size > singles.length) return;
  let next = 0;
  for (const [item, seams] of joined) {
    while (next < singles.length && singles[next].from < item.from) next++;
    const neighbours = singles
      .slice(Math.max(0, next - NEIGHBOURS), next + NEIGHBOURS)
      .map(({ literal }) => literal.value);
    // One item that is built from many pieces, or from some that plainly belong together, is built on purpose.
    if (!proven && (seams.length > 3 || seams.length < item.literal.pieces.length - 1)) continue;
    if (
      !seams.every((seam) =>
        proven ? !isIndented(seam) || !seam.left.value.includes(' ') : looksApart(seam, neighbours),
      )
    )
      continue;
    for (const seam of seams)
      context.report({ ...describe(seam, proven), cause: [item], related: evidence.related });
  }
}

/** Nothing at the seam separates the texts, and no escape or trigraph needs the split. */
function isTight({ left, right }: Seam): boolean {
  const endsInEscape = left.escapes.some(
    ({ kind, end }) => end === left.bodyEnd && (kind === 'hex' || kind === 'octal'),
  );
  return (
    /\S$/.test(left.value) &&
    /^[^\s\0]/.test(right.value) &&
    !endsInEscape &&
    !left.value.endsWith('??') &&
    !left.raw &&
    !right.raw
  );
}

function stringsIn(items: readonly Expr[]): StringExpr[] {
  return items.map((item) => withoutCasts(item)).filter((item) => item.kind === 'string');
}

function listEvidence(
  list: ListExpr,
  joined: Map<StringExpr, Seam[]>,
  missing: number,
  program: Program,
): Evidence | undefined {
  const { elements } = list;
  const type = program.destinationOf(list);
  const element = elementTypeOf(type);
  if (!list.braced || (element && isCharacter(element)) || isStringClass(type) || type.kind === 'pointer')
    return undefined;
  const rows = neighbouringRows(list);
  const lengths = rows.map((row) => row.elements.length);
  const like = (length: number): number => lengths.filter((other) => other === length).length;
  const fields = aggregateFields(type);
  const position = elements.indexOf([...joined.keys()][0]);
  const takesTwo = (row: ListExpr): boolean =>
    stringsIn(row.elements.slice(position, position + 2)).length === 2 ||
    (fields !== undefined && isTextField(fields[position + 1]));
  if (
    like(elements.length + missing) > like(elements.length) &&
    rows.some((row) => row.elements.length === elements.length + missing && takesTwo(row))
  ) {
    return { peers: [], count: 'short' };
  }
  if (like(elements.length) > 0 && (!element || like(elements.length) === rows.length)) return undefined;
  if (fields) {
    const fits =
      elements.length + missing <= fields.length &&
      isTextField(fields[position]) &&
      isTextField(fields[position + 1]);
    return fits ? { peers: stringsIn(elements), count: undefined } : undefined;
  }
  const declared =
    list.parent?.kind === 'variable' &&
    list.parent.declarator.type.kind === 'array' &&
    !list.parent.declarator.type.size;
  const size = type.kind === 'array' && !declared ? type.length() : undefined;
  const peers = stringsIn(elements);
  if (!element && (peers.length < 3 || peers.length < elements.length - 1) && standardName(type) !== 'pair')
    return undefined;
  return {
    peers,
    count:
      size === elements.length
        ? 'full'
        : size === elements.length + missing && areShort(elements)
          ? 'short'
          : undefined,
  };
}

/** One element to spare may be room for a null pointer, so it proves nothing about long, wrapped items. */
function areShort(elements: Expr[]): boolean {
  return elements.every(
    (element) => element.kind !== 'string' || element.literal.value.length < WRAPPED_LENGTH * 2,
  );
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

function callEvidence(
  call: CallExpr,
  joined: Map<StringExpr, Seam[]>,
  missing: number,
  program: Program,
): Evidence | undefined {
  const { args } = call;
  const format = program.formatCallOf(call);
  if (format) {
    const short =
      format.formats.length === 1 && format.formats[0].argumentCount === (format.args?.length ?? 0) + missing;
    const inArguments = [...joined.keys()].every((item) => format.args?.includes(item));
    return short && inArguments
      ? {
          peers: [],
          count: 'short',
          related: [{ at: format.formatArgument, message: 'the format wants one more argument' }],
        }
      : undefined;
  }
  const { symbols, library } = program.calleeOf(call);
  const functions = symbols.filter((symbol) => symbol.kind === 'function').map(({ syntax }) => syntax);
  const variadic = library
    ? library.roles.at(-1) === '.'
    : functions.length > 0 && functions.every((syntax) => syntax.variadic);
  if (variadic) {
    const peers = stringsIn(args);
    return isNullConstant(args[args.length - 1]) && peers.length > 1
      ? { peers, count: undefined }
      : undefined;
  }
  const needsMore =
    functions.length > 0 &&
    functions.every(
      ({ parameters }) =>
        parameters.length === args.length + missing && !parameters.some((each) => each.optional || each.pack),
    );
  return needsMore ? { peers: [], count: 'short' } : undefined;
}

function columnOf(token: Token): number {
  return token.start - token.file.source.lineStart(token.line);
}

/** The second piece is set in further than the item that it continues. */
function isIndented({ left, right, breaksLine }: Seam): boolean {
  const margin = (token: Token): number =>
    /^\s*/.exec(token.file.source.lineText(token.line))?.[0].length ?? 0;
  return breaksLine && columnOf(right.token) > Math.max(columnOf(left.token), margin(left.token)) + 1;
}

function classOf(character: string): string {
  return /\p{Lu}/u.test(character) ? 'A' : /[\p{L}\p{N}]/u.test(character) ? 'a' : character;
}

/** Each piece could be an item: it starts, ends and measures like its neighbours. */
function looksApart(seam: Seam, neighbours: string[]): boolean {
  const [left, right] = [seam.left.value, seam.right.value];
  if (isIndented(seam)) return false;
  const prose = left.includes(' ') && right.includes(' ');
  const word = (character: string): string => (prose ? classOf(character) : classOf(character).toLowerCase());
  const starts = [left, ...neighbours].some((other) => word(other.slice(0, 1)) === word(right[0]));
  const ends = [right, ...neighbours].some(
    (other) => classOf(other.slice(-1)).toLowerCase() === classOf(left.slice(-1)).toLowerCase(),
  );
  const longest = Math.max(0, ...neighbours.map(({ length }) => length));
  const short = left.length < WRAPPED_LENGTH / 2 && right.length < WRAPPED_LENGTH / 2;
  // A list of operators or separators has no two items that start alike.
  const signs = short && neighbours.filter((other) => !/\w/.test(other)).length > neighbours.length / 2;
  if (!(starts && ends) && !signs) return false;
  if (short) return true;
  if (neighbours.length === 0 || Math.max(left.length, right.length) > longest * 1.5 + 4) return false;
  const wraps =
    seam.breaksLine &&
    left.length >= WRAPPED_LENGTH &&
    columnOf(seam.left.token) + left.length >= WRAPPED_COLUMN;
  if (!wraps && !/^[\w+/=]{16,}$/.test(left + right)) return true;
  const alike =
    neighbours.every(({ length }) => length === left.length && length === right.length) ||
    left.slice(0, 5) === right.slice(0, 5);
  return (
    alike ||
    (prose && /^\p{Lu}\p{Ll}/u.test(right) && !/[,:]$/.test(left)) ||
    (!wraps && !/^[\da-f]+$/i.test(left) && left.length < WRAPPED_LENGTH)
  );
}

function describe({ left, right, gap }: Seam, safe: boolean): Report {
  return {
    at: left.token,
    message: `no comma follows ${quoteText(left.value)}, so it and ${quoteText(right.value)} are one item, ${quoteText(left.value + right.value)}`,
    help: 'add the comma; if the join is meant, put parentheses around the pieces',
    fix: /^\s*\)/.test(gap)
      ? undefined
      : { description: 'add a comma', safe, changes: [{ at: left.token, text: ',', side: 'after' }] },
  };
}
