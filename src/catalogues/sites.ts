/** Finds the calls that a source file's texts are handed to. It reads tokens, and so sees every `#if` branch. */
import { decodeLiteral } from '../literals/decode';
import {
  isMemberAccess,
  isCloser,
  isOpener,
  Kind,
  openerOf,
  closerOf,
  type Token,
} from '../preprocessor/token';
import type { TextRange } from './message';

/** The call that receives a translated text. */
export interface Receiver {
  name: string;
  /** Of the text among the arguments, from 0. */
  index: number;
  isMember: boolean;
  /** The last argument is a null pointer, as in a list of strings to join. */
  endsWithNull: boolean;
}

export interface Site extends TextRange {
  /** As a catalogue spells it. */
  text: string;
  /** The `msgctxt` that the translator is given. */
  context?: string;
  /** Undefined if the text is stored, returned, or passed in a way that is not understood. */
  receiver?: Receiver;
}

/** `_`, `Q_`, `gettext`, `g_dngettext` and the like. */
const TRANSLATOR = /^[A-Z]{0,2}_$|gettext/;
/** It only marks a text, which is translated somewhere else. */
const MARKER = /^NC?_$|noop/;
const TAKES_CONTEXT = /^N?C_$|pgettext/;
const NULL_POINTER = /^(?:NULL|nullptr)$/;
/** Bounds the search for an enclosing call, which in a table would cross every row. */
const LONGEST_CALL = 400;

/** Token indexes: `to` is past the last. */
interface Stretch {
  from: number;
  to: number;
}

interface Argument extends Stretch {
  open: number;
  index: number;
}

/** The texts that stand in a call. */
export function sitesIn(tokens: readonly Token[]): Site[] {
  const sites: Site[] = [];
  for (let from = 1; from < tokens.length; from++) {
    if (tokens[from].kind !== Kind.String || !/^[(,]$/.test(tokens[from - 1].text)) continue;
    const to = endOfText(tokens, from);
    const argument = argumentAround(tokens, { from, to });
    if (argument) sites.push(siteOf(tokens, argument));
    from = to;
  }
  return sites;
}

function endOfText(tokens: readonly Token[], from: number): number {
  let to = from;
  while (to < tokens.length && (tokens[to].kind === Kind.String || /^PRI\w+$/.test(tokens[to].text))) to++;
  return to;
}

function textOf(tokens: readonly Token[], { from, to }: Stretch): string {
  const pieces = tokens.slice(from, to);
  return pieces
    .map((token) => (token.kind === Kind.String ? decodeLiteral(token).value : `<${token.text}>`))
    .join('');
}

function siteOf(tokens: readonly Token[], { from, to, open, index }: Argument): Site {
  const site = { text: textOf(tokens, { from, to }), start: tokens[from].start, end: tokens[to - 1].end };
  const translator = tokens[open - 1]?.text ?? '';
  if (!TRANSLATOR.test(translator)) return site;
  const hasContext = TAKES_CONTEXT.test(translator) && index > 0 && tokens[from - 2].kind === Kind.String;
  const call = { from: open - 1, to: closerOf(tokens, open) + 1 };
  return {
    ...site,
    context: hasContext ? textOf(tokens, { from: from - 2, to: from - 1 }) : undefined,
    receiver: MARKER.test(translator) ? undefined : receiverOf(tokens, call),
  };
}

/** Looks through parentheses and the arms of `?:`. */
function receiverOf(tokens: readonly Token[], value: Stretch): Receiver | undefined {
  const isWhole = /^[(,?:]$/.test(tokens[value.from - 1]?.text) && /^[),:]$/.test(tokens[value.to]?.text);
  const argument = isWhole ? argumentAround(tokens, value) : undefined;
  if (!argument || argument.open === 0) return undefined;
  const { open, index } = argument;
  const [callee, close] = [tokens[open - 1], closerOf(tokens, open)];
  if (callee.kind !== Kind.Identifier) return receiverOf(tokens, { from: open, to: close + 1 });
  const isMember = open > 1 && isMemberAccess(tokens[open - 2]);
  return { name: callee.text, index, isMember, endsWithNull: NULL_POINTER.test(tokens[close - 1].text) };
}

/** Undefined if the innermost bracket around the stretch is no parenthesis. */
function argumentAround(tokens: readonly Token[], { from, to }: Stretch): Argument | undefined {
  let index = 0;
  for (let at = from - 1; at >= Math.max(0, from - LONGEST_CALL); at--) {
    const token = tokens[at];
    if (token.text === ';') break;
    if (isOpener(token)) return token.text === '(' ? { from, to, open: at, index } : undefined;
    if (isCloser(token)) at = openerOf(tokens, at);
    else if (token.text === ',') index++;
  }
  return undefined;
}
