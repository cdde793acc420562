import {
  EXPANSION,
  Flag,
  intern,
  Kind,
  type Macro,
  makerOf,
  type Rule,
  spell,
  type Token,
  tokensOf,
} from '../../src/engine/rule-api';

export default {
  id: 'paste-unexpanded',
  family: 'macro',
  level: 'warning',
  summary: "`##` takes a macro's name where its value was meant.",
  explanation:
    'The operands of `##` are not expanded first. `guard_##__LINE__` is the same name on every line. Pass the operands through a second macro, which expands them.',
  examples: {
    language: 'c',
    wrong: '#define JOIN(a, b) a##b\nint JOIN(guard_, __LINE__);',
    right: '#define JOIN_(a, b) a##b\n#define JOIN(a, b) JOIN_(a, b)\nint JOIN(guard_, __LINE__);',
  },
  exceptions: ['A result that is itself a macro or a declared name.'],
  references: { cert: ['PRE05-C'] },
  wakes: [EXPANSION],
  checks: {
    watchedToken(at, declaration, { program, report }) {
      const token = declaration.tokens[at];
      const { name } = token;
      const parts = name && token.has(Flag.Synthetic) ? partsOf(token) : [];
      const culprit = parts.find(({ macro }) => macro && hasValue(macro));
      if (!name || !culprit?.macro || parts.length < 2) return;
      const isKnown = (text: string, except?: Token): boolean =>
        declaration.scope
          .lookup(intern(text), Infinity, 'ordinary')
          .some(
            (symbol) => symbol.kind === 'namespace' || !except || makerOf(symbol.token)?.type !== 'operation',
          ) || tokensOf(declaration).some((other) => other.text === text && !other.has(Flag.Synthetic));
      const { macro } = culprit;
      const counts = !macro.directive && /^__(?:LINE|COUNTER)__$/.test(macro.name.text);
      const meant = parts.map((part) => (part === culprit ? spell(macro.body) : part.token.text)).join('');
      const widens =
        /^(?:L|u8?|U)(?:"|$)/.test(meant) &&
        parts[0] !== culprit &&
        (macro.body[0]?.kind === Kind.String || !macro.directive);
      const isMeant = (): boolean =>
        /^\w+$/.test(meant) &&
        macro.body.length === 1 &&
        (isKnown(meant) ||
          intern(meant).macro !== undefined ||
          (/^\d+[uUlLf]+$/.test(meant) && !program.setting.incomplete));
      if (
        !counts &&
        (/^(?:\.|->|::)$/.test(declaration.tokens[at - 1]?.text ?? '') ||
          !(widens || isMeant()) ||
          isKnown(name.text, token))
      )
        return;
      report({
        at: culprit.token,
        message: `\`##\` pastes the name \`${macro.name.text}\`, not its value, and gives \`${name.text}\``,
        help: 'expand the operands first, through a second macro: `#define JOIN(a, b) JOIN_(a, b)`',
      });
    },
  },
} satisfies Rule;

/** `#define read read` only marks the name as present. */
function hasValue({ name, parameters, assumed, body }: Macro): boolean {
  return !parameters && assumed === undefined && body[0]?.name !== name;
}

/** The operands of a chain of pastes, with what each was defined as. */
function partsOf(token: Token, macro?: Macro): { token: Token; macro: Macro | undefined }[] {
  const maker = token.has(Flag.Synthetic) && !macro ? makerOf(token) : undefined;
  if (maker?.type !== 'operation' || maker.operator !== '##') return [{ token, macro }];
  return maker.operands.flatMap((operand, index) => partsOf(operand, maker.macros[index]));
}
