import { Flag, Kind, quote, type Rule, within } from '../../src/engine/rule-api';

export default {
  id: 'unterminated-escape',
  family: 'literal',
  level: 'strict',
  summary: 'A hexadecimal or octal escape is not ended by a quote or another escape.',
  explanation:
    'A reader must count digits to see where such an escape ends, and a later edit can lengthen it by accident. MISRA asks that the literal end, or another escape start, right after it.',
  examples: {
    language: 'c',
    wrong: 'const char *text = "\\x41g";',
    right: 'const char *text = "\\x41" "g";',
  },
  fixes: { safe: 'Ends the literal after the escape.' },
  exceptions: ['Delimited escapes such as `\\x{41}`.'],
  references: { misra: ['C:2012 4.1'] },
  checks: {
    sourceLiteral({ token, escapes, bodyEnd, prefix }, context) {
      const open = escapes.filter(
        ({ kind, delimited, end }) =>
          (kind === 'hex' || kind === 'octal') && !delimited && end < bodyEnd && token.text[end] !== '\\',
      );
      if (open.length === 0 || token.has(Flag.Unterminated)) return;
      const changes = open.map(({ start, end, text }) => ({
        at: within(token, start, end),
        text: `${text}" ${prefix}"`,
      }));
      context.report({
        at: changes[0].at,
        message: `text follows ${quote(open[0].text)} directly, so its end is hard to see`,
        help: 'end the literal after the escape',
        fix:
          token.kind === Kind.String ? { description: 'split the literal', safe: true, changes } : undefined,
      });
    },
  },
} satisfies Rule;
