/** A message read as a `printf` format. */
import type { Directive, Expectation, FormatProblem } from '../formats/directive';
import { parsePrintf } from '../formats/printf';
import type { Entry } from './catalogue';
import type { Message, TextRange } from './message';

/** One argument that a directive consumes. Its range is the directive's, in the message's value. */
export interface MessageArgument extends TextRange {
  /** Counted from 0. */
  index: number;
  /** Equal for two directives that take the same type. */
  type: string;
  spelling: string;
}

export interface MessageFormat {
  message: Message;
  arguments: MessageArgument[];
  /** The first fault after which the arguments cannot be told. */
  problem: FormatProblem | undefined;
  /** A percent sign before a blank, as in `50% off`, makes a directive only by accident. */
  readsAsProse: boolean;
}

/** How a catalogue writes the macros of `<inttypes.h>`: `%<PRIu64>`. */
const MACRO = /(?<=%[-+#'$*.\dI]{0,20})<PRI([diouxX]?)(\w+)>/g;

/** A percent sign, with all that could belong to its directive. */
const WHOLE_DIRECTIVE = /%(?:%|[^%]*?[diouxXeEfFgGaAcspn](?:\w*>)?|[^%]*)/g;

/** Whether each translation spells the original's directives alike and in order, as nearly all do. It needs no parse. */
export function keepsDirectives({ original, translations }: Entry): boolean {
  const spellingOf = ({ value }: Message): string | undefined => value.match(WHOLE_DIRECTIVE)?.join('\0');
  const wanted = spellingOf(original);
  return translations.every((translation) => spellingOf(translation) === wanted);
}

export function parseMessage(message: Message): MessageFormat {
  const { value } = message;
  const macros = new Map<number, { end: number; type: string }>();
  // A conversion and some filler stand in for each macro, so that the offsets hold.
  const plain = value.replace(MACRO, (macro: string, conversion: string, size: string, at: number) => {
    macros.set(at, { end: at + macro.length, type: `${/[di]/.test(conversion) ? '' : 'u'}int ${size}` });
    return 'd'.padEnd(macro.length, '_');
  });
  const { directives, problems } = parsePrintf(plain, { os: 'any', wide: false });
  const argumentsOf = ({ start, end: plainEnd, slots }: Directive): MessageArgument[] => {
    const macro = macros.get(plainEnd - 1);
    const end = macro?.end ?? plainEnd;
    return slots.map(({ index, role, expects }) => {
      const type = macro && role === 'value' ? macro.type : typeOf(expects);
      return { start, end, index, type, spelling: value.slice(start, end) };
    });
  };
  return {
    message,
    arguments: directives.flatMap(argumentsOf),
    problem: problems.find(({ kind }) => kind !== 'flag'),
    readsAsProse: directives.some(({ flags }) => flags.includes(' ')),
  };
}

function typeOf(expects: Expectation): string {
  return JSON.stringify(expects);
}
