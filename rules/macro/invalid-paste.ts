import { bodiesOf, EXPANSION, LITERAL, type Rule, type Token } from '../../src/engine/rule-api';

export default {
  id: 'invalid-paste',
  family: 'macro',
  level: 'error',
  summary: '`##` gives something that is not one token.',
  explanation:
    '`##` makes one name, number, literal or operator. It cannot join two literals, or a name and a `.`; GCC and Clang reject the attempt. Tokens that only need to stand side by side need no `##`.',
  examples: {
    language: 'c',
    wrong: '#define UNDER(a, b) a##b\nconst char *dir = UNDER("/srv", "/app");',
    right: '#define UNDER(a, b) a b\nconst char *dir = UNDER("/srv", "/app");',
  },
  exceptions: [
    '`, ##__VA_ARGS__`.',
    'MSVC targets, since MSVC accepts it.',
    'An operand that comes from a macro which is defined under `#if` and stands for a parenthesised value: the build that has this use is likely to have a variable of that name.',
  ],
  wakes: [LITERAL, EXPANSION],
  checks: {
    diagnostic({ kind, first, message, help, cause }, { target, targetUncertain, report }) {
      if (kind === 'paste' && target.compiler !== 'msvc' && !targetUncertain && !cause?.some(isOfStandIn))
        report({ at: first, cause, message, help });
    },
  },
} satisfies Rule;

/** `#define state (STATE_ON)` stands in for a variable where a feature is off. */
function isOfStandIn(operand: Token): boolean {
  return (
    /^[()]$/.test(operand.text) &&
    bodiesOf(operand).some(({ macro }) => !macro.parameters && macro.directive?.conditional)
  );
}
