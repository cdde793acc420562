import { Flag, Kind, plural, type Rule, within, writtenLiteral } from '../../src/engine/rule-api';

const CONTINUATION = /\\(\r\n?|\n)( {2}[ \t]*|\t[ \t]*| \t[ \t]*)/g;

export default {
  id: 'continuation-indent',
  family: 'literal',
  level: 'warning',
  summary: "A continued literal takes in the source's indentation.",
  explanation:
    'A backslash at the end of a line joins the next line as it is, with its leading blanks. They end up in the middle of the message. Close the literal and open another: adjacent literals are joined without what lies between them.',
  examples: {
    language: 'c',
    wrong: 'const char *text = "the queue is full and\\\n                    no job can run";',
    right: 'const char *text = "the queue is full and "\n                   "no job can run";',
  },
  fixes: { unsafe: 'Splits the literal at the end of the line.' },
  exceptions: [
    'A line that ends in `\\n`, after which the indentation is layout.',
    'Embedded code and markup, where blanks do no harm.',
  ],
  checks: {
    sourceLiteral({ token, raw, prefix, definition }, context) {
      if (raw || token.kind !== Kind.String || !token.has(Flag.Spliced) || token.has(Flag.Unterminated))
        return;
      const written = writtenLiteral(token);
      const margin = /^\s*/.exec(token.file.source.lineText(token.line))?.[0].length ?? 0;
      const isFault = (index: number, indent: string): boolean =>
        indent.length >= margin &&
        !/(?:\\[nr](?:\\t)*|^\w*"|[;{}>[\]])[ \t]*$|[\r\n][ \t]*$/.test(
          written.slice(Math.max(0, index - 40), index),
        );
      const first = [...written.matchAll(CONTINUATION)].find((match) => isFault(match.index, match[2]));
      if (!first || /[{;]\s*\\[\r\n]/.test(written)) return;
      const reopened = written.replace(
        CONTINUATION,
        (match: string, lineEnd: string, indent: string, index: number) =>
          isFault(index, indent)
            ? `${written[index - 1] === ' ' ? '' : ' '}"${definition ? ' \\' : ''}${lineEnd}${indent}${prefix}"`
            : match,
      );
      context.report({
        at: within(token, 0, written.slice(0, written.search(/\\[\r\n]/)).length),
        message: `the next line's indentation, ${plural(first[2].length, 'blank')}, becomes part of this literal`,
        help: 'close the literal at the end of the line, and open another on the next',
        fix: { description: 'split the literal', safe: false, changes: [{ at: token, text: reopened }] },
      });
    },
  },
} satisfies Rule;
