/** The markers of `QString::arg`: `%`, an optional `L`, and one or two digits. Each value fills the lowest that is left. */
import type { Directive, ParsedFormat } from '../directive';
import { countOf, type Notation, numbered } from './notation';

export const QT_MARKERS: Notation = {
  name: '`%1` to `%99`',
  parse,
  placeholder: '%1',
  whenMissing: 'add an `.arg()` for it',
};

function parse(text: string): ParsedFormat {
  const markers = [...text.matchAll(/%L?(\d\d?)/g)];
  const numbers = [...new Set(markers.map(([, digits]) => Number(digits)))].sort((a, b) => a - b);
  const directives = markers.map(({ 0: spelling, 1: digits, index }) =>
    numbered(index, spelling, numbers.indexOf(Number(digits))),
  );
  return { directives, problems: [], positional: true, argumentCount: countOf(directives) };
}

/** The `%n` that `tr` fills with its count. */
export const QT_COUNT: Notation = {
  name: '`%n`',
  parse: parseCount,
  whenMissing: 'pass the count after the text and the comment',
};

function parseCount(text: string): ParsedFormat {
  const directives = [...text.matchAll(/%L?n/g)].map(({ 0: spelling, index }) =>
    numbered(index, spelling, 0),
  );
  return { directives, problems: [], positional: true, argumentCount: countOf(directives) };
}

/** The 2 of `%L2`. */
export function markerNumber({ conversion }: Directive): number {
  return Number(conversion.replace(/\D/g, ''));
}
