const js = require('@eslint/js');
const globals = require('globals');
const tseslint = require('typescript-eslint');

/** Data flows one way: a layer may import only the layers before it. */
const LAYERS = [
  'source',
  'platform',
  'formats',
  'library',
  'preprocessor',
  'literals',
  'syntax',
  'semantics',
  'project',
  'catalogues',
  'engine',
  'report',
  'lsp',
  'cli',
];

/** Within `semantics`, names and types come first, then the flow analysis, then format calls. */
const SEMANTIC_PARTS = [
  ['src/semantics/{,declarations/}*.ts', ['flow', 'format']],
  ['src/semantics/flow/**/*.ts', ['format']],
];

function forbidding(files, later) {
  const regex = `^(\\.\\.?/)+(${later.join('|')})(/|$)|/rules(/index|/all)?$`;
  const message = `${files} may import only earlier layers, and is handed its rules.`;
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

const after = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1);
const layering = [
  ...LAYERS.slice(0, -1).map((layer) => forbidding(`src/${layer}/**/*.ts`, after(layer))),
  ...SEMANTIC_PARTS.map(([files, later]) => forbidding(files, [...later, ...after('semantics')])),
];

module.exports = tseslint.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['{src,rules,bench}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{src,rules}/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(AssignmentExpression[left.type="MemberExpression"], PropertyDefinition) > :function',
          message:
            'V8 puts a function that is assigned to a property in the old heap, where it keeps all that it can reach alive. Give it a name first.',
        },
      ],
    },
  },
  ...layering,
  {
    files: ['rules/*/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\.\\./\\.\\./src/engine/rule-api$)',
              message: 'A rule imports the rule API alone.',
            },
          ],
        },
      ],
    },
  },
);
