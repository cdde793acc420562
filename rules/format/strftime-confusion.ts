import {
  type Format,
  inFormat,
  isInline,
  LITERAL,
  LITERAL_HOLDER,
  type Rule,
} from '../../src/engine/rule-api';

interface Confusion {
  /** Matches the wrong directive, by those around it. */
  pattern: RegExp;
  is: string;
  meant: string;
  which: string;
}

/** Each is tried on the format with flags and widths left out. */
const CONFUSIONS: Confusion[] = [
  {
    pattern:
      /(?<=%[Yy]([-/._]?))%M(?=\1%[de])|(?<=%[de]([-/._]?))%M(?=\2%[Yy])|(?<![%\w:])%M(?=([-/.])%[de]\3%[Yy])/,
    is: 'the minute',
    meant: '%m',
    which: 'the month',
  },
  {
    pattern: /(?<=%[HIkl]:)%m|(?<=%[HIkl]([-._]?))%m(?=\1%S)/,
    is: 'the month',
    meant: '%M',
    which: 'the minute',
  },
  {
    pattern:
      /%G(?=([-/._ ]?)%[mbB]\1%[de])|(?<=%[de][-/._ ]?%[mbB][-/._ ]?|%[mbB][-/._ ]%[de](?:[-/._ ]|, ))%G/,
    is: 'the year of the ISO week, which is off by one around New Year',
    meant: '%Y',
    which: 'the calendar year',
  },
  {
    pattern: /(?<=%[Yy][-/.]?%m[-/.]?)%D|%D(?=[-/.]%[mb][-/.]%[Yy])|(?<=%m[-/.])%D(?=[-/.]%[Yy])/,
    is: 'a whole date, as in 12/31/99',
    meant: '%d',
    which: 'the day',
  },
  { pattern: /%h(?=:%[Mm])/, is: "the month's name", meant: '%H', which: 'the hour' },
  {
    pattern: /(?<=%[HIkl](?::%M:|-%M-|\.%M\.|%M))%s/,
    is: 'the seconds since 1970',
    meant: '%S',
    which: 'the second',
  },
];

export default {
  id: 'strftime-confusion',
  family: 'format',
  level: 'warning',
  summary: 'A date or a time of day is formatted with the wrong field.',
  explanation:
    'The letters of `strftime` differ by case alone: `%m` is the month and `%M` the minute. The format is valid, so the wrong number is printed without a sign. `%G` is right on all but a few days around New Year, which tests seldom meet.',
  examples: {
    language: 'c',
    wrong: '#include <time.h>\nvoid f(char *out, const struct tm *t) { strftime(out, 16, "%Y-%M-%d", t); }',
    right: '#include <time.h>\nvoid f(char *out, const struct tm *t) { strftime(out, 16, "%Y-%m-%d", t); }',
  },
  exceptions: ['`%G` with `%V`.', 'A field that does not stand in a whole date or time.'],
  fixes: { unsafe: 'Writes the conversion that was likely meant.' },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { report }) {
      for (const format of call.signature.style === 'strftime' ? call.formats : []) {
        const { text, offsets } = bareText(format);
        for (const { pattern, is, meant, which } of CONFUSIONS) {
          const match = pattern.exec(text);
          const directive = match && format.directives[offsets.indexOf(match.index)];
          if (!directive || (match[0] === '%G' && text.includes('%V'))) continue;
          const { start, end } = directive;
          const changes = [{ at: format.expr.literal.characters(end - 1, end), text: meant[1] }];
          report({
            ...inFormat(format, start, end, call),
            message: `\`${format.text.slice(start, end)}\` is ${is}, but stands where ${which} belongs`,
            help: `write \`${meant}\``,
            fix: isInline(format, call)
              ? { description: `write \`${meant}\``, safe: false, changes }
              : undefined,
          });
        }
      }
    },
  },
} satisfies Rule;

/** The text with each directive as `%` and its letter, and where each now starts. */
function bareText({ text, directives }: Format): { text: string; offsets: number[] } {
  let bare = '';
  let done = 0;
  const offsets = directives.map(({ start, end, conversion }) => {
    const offset = bare.length + start - done;
    bare += text.slice(done, start) + (conversion === '%' ? '  ' : `%${conversion}`);
    done = end;
    return offset;
  });
  return { text: bare + text.slice(done), offsets };
}
