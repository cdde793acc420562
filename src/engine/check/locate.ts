/** From a rule's report, which speaks of tokens, to a finding in the user's file. */
import { mayTakeComma } from '../../literals/seams';
import type { Characters } from '../../literals/string-literal';
import {
  bodiesOf,
  type Expansion,
  isWrittenTogether,
  makerOf,
  originsOf,
  type Span,
  spanBetween,
  spanOf,
  type Substitution,
} from '../../preprocessor/provenance';
import { isSilenced } from '../../preprocessor/silenced-warnings';
import { SplicedText } from '../../preprocessor/lexing/splices';
import { Flag, Token } from '../../preprocessor/token';
import { isInDeadArm } from '../../semantics/dead-arms';
import type { Program } from '../../semantics/program';
import { isLocal } from '../../semantics/symbols';
import type { Location } from '../../source/source-file';
import type { Node } from '../../syntax/ast';
import { contains, firstToken, lastToken, tokensOf } from '../../syntax/nodes';
import type { Edit, Finding, Fix, Note } from '../finding';
import type { Change, Place, Remark, Report, Rule, Suggestion } from '../rules/rule';

const MOST_EXPANSION_STEPS = 8;

export function tokensAt(place: Place): Token[] {
  return place instanceof Token ? [place] : 'first' in place ? [place.first, place.last] : tokensOf(place);
}

function endsOf(place: Place): [Token, Token] {
  if (place instanceof Token) return [place, place];
  return 'first' in place ? [place.first, place.last] : [firstToken(place), lastToken(place)];
}

/** Undefined if the place is not in the project's own code, or is in an arm that is written for other operands. */
export function toFinding(report: Report, rule: Rule, program: Program | undefined): Finding | undefined {
  if (program && isInDeadCode(report, rule, program)) return undefined;
  const home = definitionHolding(report, program);
  const span = spanOfPlace(report.at, home);
  if (!span.file.own || (rule.warnings && isSilenced(span.file, span.start, rule.warnings))) return undefined;
  const location = locationOf(span);
  const flow = notesOf(report.flow ?? []);
  const finding: Finding = {
    ruleId: rule.id,
    level: report.level ?? (rule.level === 'error' ? 'error' : 'warning'),
    message: report.message,
    help: report.help,
    location,
    expansions: expansionSteps(report, home),
    related: notesOf(report.related ?? []),
    flow,
    ...(report.targets && { targets: report.targets }),
  };
  const fix = report.fix && fixOf(report.fix, home, span);
  return fix ? { ...finding, fix } : finding;
}

/** A log macro's level switches its call off only for now, so a format stays wrong whatever the arguments decide. */
function isInDeadCode({ at, cause = [] }: Report, { family }: Rule, program: Program): boolean {
  const node = [at, ...cause].find((place): place is Node => 'parent' in place);
  return node !== undefined && isInDeadArm(node, program, family !== 'format');
}

/** The innermost expansion of a project macro whose body holds the whole fault. */
function definitionHolding(report: Report, program: Program | undefined): Expansion | undefined {
  const bodies = bodiesOf(endsOf(report.at)[0]);
  if (bodies.length === 0) return undefined;
  const cause = [report.at, ...(report.cause ?? [])];
  const tokens = cause.flatMap(tokensAt);
  return bodies.find((expansion) => {
    const { directive, variadic } = expansion.macro;
    if (
      !directive?.file.own ||
      (variadic && report.countsArguments) ||
      !tokens.every((token) => comesFrom(token, expansion))
    )
      return false;
    if (!tokens.every((token) => sameCopy(token, tokens[0], expansion))) return false;
    return (
      !program ||
      !cause.some((place) => 'parent' in place && capturesLocal(place as Node, expansion, program))
    );
  });
}

function comesFrom(token: Token, expansion: Expansion): boolean {
  const maker = makerOf(token);
  if (maker?.type === 'operation')
    return maker.operands.length > 0 && maker.operands.every((operand) => comesFrom(operand, expansion));
  return bodiesOf(token).includes(expansion);
}

/** An expansion that is another macro's argument may be substituted several times, and each copy is a use apart. */
function sameCopy(a: Token, b: Token, expansion: Expansion): boolean {
  const route = (token: Token): Substitution[] =>
    originsOf(token)
      .filter((origin) => origin.type === 'argument')
      .filter((step) => !bodiesOf(step.expansion.name).includes(expansion));
  const [first, second] = [route(a), route(b)];
  return (
    first.length === second.length &&
    first.every(
      (step, index) => step.expansion === second[index].expansion && step.slot === second[index].slot,
    )
  );
}

/** The body names a variable of the function that uses the macro. */
function capturesLocal(node: Node, expansion: Expansion, program: Program): boolean {
  return contains(node, (inner) => {
    const variable = inner.kind === 'name' ? program.variableOf(inner) : undefined;
    return variable !== undefined && isLocal(variable) && !comesFrom(variable.token, expansion);
  });
}

/** The token's own text stands in the place that is being reported on. */
function isSpelledIn(token: Token, home: Expansion | undefined): boolean {
  return makerOf(token) === home && !token.has(Flag.Synthetic);
}

function spanOfPlace(place: Place, home: Expansion | undefined): Span {
  const [first, last] = endsOf(place);
  const span = spanBetween(first, last, home);
  if (!('first' in place) || first.file !== last.file) return span;
  const start = isSpelledIn(first, home) ? offsetIn(first, place.from, false) : span.start;
  const end = isSpelledIn(last, home) ? offsetIn(last, place.to, true) : span.end;
  return start <= end ? { file: span.file, start, end } : span;
}

/** The file offset of an index in a token's text, which may have lost splices and gained a pasted prefix. */
function offsetIn(token: Token, index: number, isEnd: boolean): number {
  const written = token.file.source.text.slice(token.start, token.end);
  if (written === token.text) return token.start + index;
  const spliced = new SplicedText(written, token.file.mode.trigraphs);
  if (/^\w*R"/.test(written)) return isEnd ? token.end : token.start;
  const inWritten = Math.max(0, index - (token.text.length - spliced.text.length));
  const offset = isEnd && inWritten > 0 ? spliced.toFile(inWritten - 1) + 1 : spliced.toFile(inWritten);
  return Math.min(token.end, token.start + offset);
}

function locationOf({ file, start, end }: Span): Location {
  return file.source.locate(start, end);
}

/** The predefined macros and the models are nothing that a user could open. */
function isShown({ file }: Span): boolean {
  return file.ownership !== 'system';
}

function notesOf(remarks: readonly Remark[]): Note[] {
  return remarks.flatMap(({ at, message }) => {
    const homes = [
      ...bodiesOf(endsOf(at)[0]).filter((body) =>
        endsOf(at).every((token) => bodiesOf(token).includes(body)),
      ),
      undefined,
    ];
    const span = homes.map((home) => spanOfPlace(at, home)).find(isShown);
    return span ? { message, location: locationOf(span) } : [];
  });
}

function expansionSteps({ at, cause = [] }: Report, home: Expansion | undefined): Note[] {
  const steps = new Map<Expansion, Span>();
  for (const token of [at, ...cause].flatMap(endsOf)) {
    for (const origin of originsOf(token)) {
      const { expansion } = origin;
      const inside = !home || (expansion !== home && bodiesOf(expansion.name).includes(home));
      const inBody = origin.type === 'argument' ? expansion.macro.body[origin.slot] : undefined;
      const own = bodiesOf(token).includes(expansion)
        ? spanOf(token, expansion)
        : (inBody ?? expansion.macro.nameToken);
      if (inside && own && expansion.macro.directive && isShown(own) && !steps.has(expansion))
        steps.set(expansion, own);
    }
  }
  return [...steps]
    .sort(([a], [b]) => a.depth - b.depth)
    .slice(0, MOST_EXPANSION_STEPS)
    .map(([{ macro }, span]) => ({
      message: `in the expansion of \`${macro.name.text}\``,
      location: locationOf(span),
    }));
}

function fixOf(
  { description, safe, changes }: Suggestion,
  home: Expansion | undefined,
  { file }: Span,
): Fix | undefined {
  const edits: Edit[] = [];
  for (const change of changes) {
    const span = editableSpan(change, home);
    const addsComma = /^[^(]*,/.test(change.text.replace(/".*"/, ''));
    if (span?.file !== file || (addsComma && !mayTakeComma(endsOf(change.at)[0]))) return undefined;
    const start = change.side === 'after' ? span.end : span.start;
    edits.push({
      location: locationOf({ file, start, end: change.side === 'before' ? start : span.end }),
      text: change.text,
    });
  }
  return { description, safe: safe && !changes.some(({ at }) => endsOf(at).some(isUsedTwice)), edits };
}

/** A change is made only to text that stands for nothing but the place. */
function editableSpan({ at }: Change, home: Expansion | undefined): Span | undefined {
  const [first, last] = endsOf(at);
  if ([first, last].flatMap(originsOf).some(({ expansion }) => expansion.abridged)) return undefined;
  if (home && !(comesFrom(first, home) && comesFrom(last, home))) return undefined;
  if (at instanceof Token || 'first' in at)
    return isSpelledIn(first, home) && isSpelledIn(last, home) && isOnePiece(at)
      ? spanOfPlace(at, home)
      : undefined;
  const span = spanBetween(first, last, home);
  const sharesText = (edge: Token, neighbour: Token | undefined): boolean => {
    if (!neighbour || isSpelledIn(edge, home)) return false;
    const [a, b] = [spanOf(edge, home), spanOf(neighbour, home)];
    return a.file === b.file && b.start >= a.start && b.end <= a.end;
  };
  const straddles =
    at.to - at.from > 1 &&
    isSpelledIn(first, home) &&
    isSpelledIn(last, home) &&
    !isWrittenTogether(first, last);
  return straddles || sharesText(first, at.tokens[at.from - 1]) || sharesText(last, at.tokens[at.to])
    ? undefined
    : span;
}

function isOnePiece(at: Token | Characters): boolean {
  return at instanceof Token || at.first === at.last;
}

/** An argument that its macro names twice may be right for the other place. */
function isUsedTwice(token: Token): boolean {
  return originsOf(token).some((origin) => {
    const { slots } = origin.expansion.macro;
    return (
      origin.type === 'argument' &&
      slots.indexOf(slots[origin.slot]) !== slots.lastIndexOf(slots[origin.slot])
    );
  });
}
