import {
  type Directive,
  firstToken,
  intern,
  Kind,
  LITERAL,
  type Program,
  type Rule,
  spell,
  type Token,
  within,
} from '../../src/engine/rule-api';

export default {
  id: 'name-in-literal',
  family: 'macro',
  level: 'warning',
  summary: "A macro's or parameter's name stands inside a literal, where it is not replaced.",
  explanation:
    'The preprocessor never looks inside literals. Use `#parameter` to turn an argument into text, and write a macro beside the literal to join them.',
  examples: {
    language: 'c',
    wrong: '#include <stdlib.h>\n#define LOG_DIR "/var/log/app"\nvoid f(void) { system("mkdir LOG_DIR"); }',
    right: '#include <stdlib.h>\n#define LOG_DIR "/var/log/app"\nvoid f(void) { system("mkdir " LOG_DIR); }',
  },
  exceptions: [
    'Messages that mention a name.',
    'A parameter that the macro also uses outside the literal.',
    'A definition such as `"x"` that stands in for `#x` on old compilers.',
    'Environment variables such as `$HOME`.',
  ],
  wakes: [LITERAL],
  checks: {
    definition({ parameters = [], body, slots, name }, { report }) {
      const unused = parameters.filter((_, index) => !slots.includes(index)).map(({ text }) => text);
      for (const [index, token] of unused.length > 0 ? body.entries() : []) {
        if (token.kind !== Kind.String && token.kind !== Kind.Character) continue;
        // Only a constraint in `asm` is followed by a parenthesis.
        if (body.at(index + 1)?.text === '(') continue;
        const word = wordsIn(token.text).find(
          (match) => unused.includes(match[0]) && isPlaceholder(match, unused.length === parameters.length),
        );
        if (!word || isForOldCompilers(token, word[0], name)) continue;
        const message = `the parameter \`${word[0]}\` of \`${name.text}\` is used only inside this literal, where it is not replaced`;
        return report({
          at: within(token, word.index, word.index + word[0].length),
          message,
          help: `end the literal, and write \`#${word[0]}\` or \`${word[0]}\` beside it`,
        });
      }
    },
    call(call, { program, report }) {
      const action = program.calleeOf(call).library?.action;
      for (const arg of action === 'command' || action === 'path' ? call.args : []) {
        const literal = arg.kind === 'string' ? arg.literal : undefined;
        const word =
          literal && wordsIn(literal.value).find((match) => isPathMacro(match, firstToken(arg), program));
        if (!literal || !word) continue;
        const message = `\`${word[0]}\` is a macro, but inside a literal it is not replaced`;
        report({
          at: literal.characters(word.index, word.index + word[0].length),
          message,
          help: `end the literal, and write \`${word[0]}\` beside it`,
        });
      }
    },
  },
} satisfies Rule;

/** The whole words of a text, other than the letters of escapes and directives. */
function wordsIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(/%[-+ #\d.*]*[hlzjt]*[a-zA-Z]|\\.|\w+/g)].filter((match) =>
    /^[A-Za-z_]/.test(match[0]),
  );
}

/** In a stub that ignores all its arguments, or amid prose, the word is probably just a word. */
function isPlaceholder({ 0: word, index, input }: RegExpExecArray, isStub: boolean): boolean {
  const [before, after] = [input.slice(0, index), input.slice(index + word.length)];
  if (!/["']/.test(before)) return false;
  if (before.endsWith('#') || (/^\w*["']$/.test(before) && after.length === 1)) return true;
  if (word.length === 1 && !/^ ?[=:]/.test(after)) return false;
  if (/support|implement|availab|disabled|unknown|invalid|missing|cannot|error|fail|asm/i.test(input))
    return false;
  return isStub
    ? !/^ [a-z]/i.test(after) && (input.match(/ /g)?.length ?? 0) < 3
    : !(/[a-z] $/i.test(before) && /^ [a-z]/i.test(after));
}

/** Before `#`, compilers did replace a parameter in `"x"`. Headers keep that form as one of several definitions. */
function isForOldCompilers({ text, file }: Token, parameter: string, name: { text: string }): boolean {
  const definitions = file.directives.filter(
    (directive) => directive.name === 'define' && directive.operands[0]?.text === name.text,
  );
  const stringifies = ({ operands }: Directive): boolean => operands.some(({ kind }) => kind === Kind.Hash);
  return definitions.length > 1 && (text.length === parameter.length + 2 || definitions.some(stringifies));
}

function isPathMacro({ 0: word, index, input }: RegExpExecArray, user: Token, program: Program): boolean {
  if (
    !/^[A-Z][A-Z\d_]{3,}$/.test(word) ||
    /[$%{-]$/.test(input.slice(0, index)) ||
    input[index + word.length] === '=' ||
    /\b(?:echo|grep|export|unset)\b/.test(input)
  )
    return false;
  const { macro } = intern(word);
  // What a header's code sees of later macros depends on who includes it.
  if (
    !macro?.directive?.file.own ||
    macro.parameters ||
    !(program.setting.wholeUnit || macro.directive.file === user.file)
  )
    return false;
  return macro.body.some(({ kind }) => kind === Kind.String) && !spell(macro.body).includes(word);
}
