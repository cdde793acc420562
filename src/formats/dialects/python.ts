/** CPython's format units, by which `PyArg_ParseTuple` stores values and `Py_BuildValue` reads them. */
import { ArgumentCounter } from '../arguments';
import { UNKNOWN } from '../directive';
import type { Directive, Expectation, FormatProblem, IntegerSize, ParsedFormat } from '../directive';
import { fault, placed, quote } from '../problems';
import { each, INT, POINTER, pointerNamed, TEXT } from './grammar';
import { bareDirective, type Notation } from './notation';

/** The type of the length that `#` adds. */
export type LengthType = 'Py_ssize_t' | 'any';

interface Units {
  /** For a message. */
  reader: string;
  /** By spelling. */
  takes: Readonly<Record<string, readonly Expectation[] | undefined>>;
  /** The characters that take no argument. */
  punctuation: string;
  /** The units end before any of these. */
  end?: RegExp;
}

const signed = (size: IntegerSize): Expectation => ({ kind: 'integer', size, signed: true });
const unsigned = (size: IntegerSize): Expectation => ({ kind: 'integer', size, signed: false });
const addressOf = (to: Expectation): Expectation => ({ kind: 'pointer-to', to });

const OBJECT = pointerNamed('PyObject *');
const DOUBLE: Expectation = { kind: 'floating', size: 'double' };
const SSIZE: Expectation = { kind: 'integer', size: 'ptrdiff_t', signed: true };
const SOME_INTEGER: Expectation = { kind: 'loose', accepts: ['integer'], name: 'a length' };
const WIDE_TEXT: Expectation = { kind: 'loose', accepts: ['wide text', 'pointer'], name: '`wchar_t *`' };
const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

export function pythonParse(lengths: LengthType): Notation {
  const length = lengths === 'any' ? pointerNamed('Py_ssize_t *') : addressOf(SSIZE);
  return notationOf({
    reader: '`PyArg_ParseTuple`',
    punctuation: '()|$',
    end: /[:;]/,
    takes: {
      ...each('b B c', [addressOf(unsigned('char'))]),
      h: [addressOf(signed('short'))],
      H: [addressOf(unsigned('short'))],
      ...each('i p C', [addressOf(INT)]),
      I: [addressOf(unsigned('int'))],
      l: [addressOf(signed('long'))],
      k: [addressOf(unsigned('long'))],
      L: [addressOf(signed('long long'))],
      K: [addressOf(unsigned('long long'))],
      n: [addressOf(SSIZE)],
      f: [addressOf({ kind: 'floating', size: 'float' })],
      d: [addressOf(DOUBLE)],
      D: [pointerNamed('Py_complex *')],
      ...each('s z y', [addressOf(TEXT)]),
      ...each('s# z# y# t# w# u# Z#', [addressOf(POINTER), length]),
      ...each('s* z* y* w*', [pointerNamed('Py_buffer *')]),
      ...each('O S U Y u Z', [addressOf(POINTER)]),
      'O!': [pointerNamed('PyTypeObject *'), addressOf(POINTER)],
      'O&': [POINTER, POINTER],
      ...each('es et', [TEXT, addressOf(TEXT)]),
      ...each('es# et#', [TEXT, addressOf(TEXT), length]),
    },
  });
}

export function pythonBuild(lengths: LengthType): Notation {
  const length = lengths === 'any' ? SOME_INTEGER : SSIZE;
  return notationOf({
    reader: '`Py_BuildValue`',
    punctuation: '()[]{} \t,:',
    takes: {
      ...each('b B h H i c C p', [INT]),
      I: [unsigned('int')],
      l: [signed('long')],
      k: [unsigned('long')],
      L: [signed('long long')],
      K: [unsigned('long long')],
      n: [SSIZE],
      ...each('f d', [DOUBLE]),
      D: [pointerNamed('Py_complex *')],
      ...each('s z y U', [TEXT]),
      ...each('s# z# y# U#', [POINTER, length]),
      u: [WIDE_TEXT],
      'u#': [WIDE_TEXT, length],
      ...each('O S N', [OBJECT]),
      ...each('O& S& N&', [POINTER, UNKNOWN]),
    },
  });
}

function notationOf(units: Units): Notation {
  return { name: `the units of ${units.reader}`, parse: (text) => parseUnits(text, units) };
}

function parseUnits(whole: string, { reader, takes, punctuation, end }: Units): ParsedFormat {
  const text = end ? whole.split(end)[0] : whole;
  const counter = new ArgumentCounter();
  const directives: Directive[] = [];
  const problems: FormatProblem[] = [];
  for (let at = 0; at < text.length && problems.length === 0; at++) {
    if (punctuation.includes(text[at])) continue;
    const unit = [3, 2, 1].map((length) => text.slice(at, at + length)).find((spelling) => takes[spelling]);
    const directive = bareDirective(at, unit ?? text[at]);
    if (!unit) {
      const message = `${quote(text[at])} is not a format unit of ${reader}`;
      problems.push(placed(fault('conversion', message, 'use a unit that it has, with no `%`'), directive));
    }
    for (const expects of takes[unit ?? ''] ?? []) counter.take(directive, 'value', expects);
    directives.push(directive);
    at = directive.end - 1;
  }
  if (problems.length === 0) problems.push(...bracketProblems(text));
  return { directives, problems, positional: false, argumentCount: counter.count };
}

function bracketProblems(text: string): FormatProblem[] {
  const open: number[] = [];
  const unmatched = (start: number): FormatProblem[] => [
    placed(fault('syntax', `${quote(text[start])} has no partner`, 'balance the brackets'), {
      start,
      end: start + 1,
    }),
  ];
  for (let at = 0; at < text.length; at++) {
    if (CLOSERS[text[at]]) open.push(at);
    else if (')]}'.includes(text[at]) && CLOSERS[text[open.pop() ?? -1]] !== text[at]) return unmatched(at);
  }
  return open.length > 0 ? unmatched(open[0]) : [];
}
