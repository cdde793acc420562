import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TARGET_NAMES } from '../../src/platform/targets';
import { VENDORED_FOLDERS } from '../../src/project/config/configuration';
import schema from '../../strlint.schema.json';
import { CHECKOUT, Sandbox } from '../cli/sandbox';
import { planned } from './planned';

const fitsSchema = new Ajv({ strict: false }).compile(schema);
const withConfig = (config) => new Sandbox({ '.strlint.json': config, 'a.c': '' });

test.each([
  [{ exlude: [] }, 'unknown key "exlude"; did you mean "exclude"?'],
  [{ exclude: 'gen' }, 'exclude: must be a list'],
  [{ rules: { plain: 'warn' } }, 'rules.plain: unknown value "warn"; did you mean "warning"?'],
  [{ targets: [] }, 'targets: must not be empty'],
  [{ overrides: [{ files: [], targets: ['win64'] }] }, 'overrides[0].targets[0]: unknown value "win64"'],
  [{ overrides: [{}] }, 'overrides[0]: needs the key "files"'],
  [{ formatFunctions: [{ name: 'f', format: 0 }] }, 'formatFunctions[0].format: must be at least 1'],
  [{ version: 2, novelty: true }, 'version: format 2 needs a newer strlint'],
  [[], 'must be an object'],
])('%j is refused, by the schema too', (config, message) => {
  expect(() => planned(withConfig(config))).toThrow(`.strlint.json: ${message}`);
  expect(fitsSchema(config)).toBe(false);
});

test.each([
  [{ rules: { plian: 'off' } }, ': rules: unknown rule "plian"; did you mean "plain"?'],
  [{ encoding: 'shiftgis' }, ': encoding: unknown encoding "shiftgis"; did you mean "shift-jis"?'],
  [{ standards: ['c++19'] }, ': standards[0]: unknown standard "c++19"'],
  [{ defines: ['A', '-DB'] }, ': defines[1]: "-DB" does not start with a macro name'],
  [
    { formatFunctions: [{ name: 'f', format: 2, firstArgument: 1 }] },
    ': formatFunctions[0].firstArgument: must',
  ],
  ['{\n  "rules": {}\n  "exclude": []\n}', ':3:3: is not valid JSON: comma expected'],
])('%j is refused', (config, message) => {
  expect(() => planned(withConfig(config))).toThrow(`.strlint.json${message}`);
});

test('comments, trailing commas and a byte-order mark are accepted', () => {
  const [unit] = planned(withConfig('\uFEFF// Note\n{ "targets": ["ilp32",], /* more */ }')).units;
  expect(unit.targets).toEqual(['ilp32']);
});

test('settings go from the database, through outer and inner files and overrides, to the options', () => {
  const sandbox = Sandbox.repository({
    'compile_flags.txt': '-DDATABASE\n-Idatabase\n-m32\n-std=c++11',
    '.strlint.json': {
      defines: ['OUTER'],
      includeDirs: ['outer'],
      standards: ['c99', 'c++14'],
      formatFunctions: [{ name: 'log', format: 2 }],
      overrides: [{ files: ['*.cpp'], undefines: ['OUTER'], targets: ['windows-x64'], encoding: 'gbk' }],
    },
    'sub/.strlint.json': { includeDirs: ['inner'] },
    'a.c': '',
    'sub/b.cpp': '',
  });
  const options = { cwd: sandbox.path('sub'), compilerFlags: ['-DFLAG', '-Iflag', '-std=c11'] };
  const [a, b] = planned(sandbox, ['..'], options).units;
  expect(a).toMatchObject({ targets: ['linux-x86'], encoding: undefined, flags: { standard: 'c11' } });
  expect(b).toMatchObject({
    targets: ['windows-x64'],
    encoding: 'gbk',
    formatFunctions: [{ name: 'log', style: 'printf', format: 2, firstArgument: 3 }],
    flags: {
      standard: 'c++14',
      includeDirs: ['sub/flag', 'sub/inner', 'outer', 'database'].map((name) => sandbox.path(name)),
      macros: [{ name: 'DATABASE' }, { name: 'OUTER' }, { name: 'OUTER', value: null }, { name: 'FLAG' }],
    },
  });
  expect(planned(sandbox, ['sub'], { targets: ['macos-arm64'] }).units[0].targets).toEqual(['macos-arm64']);
});

test("an excluded or vendored folder's configuration is not read, and --config replaces the search", () => {
  const sandbox = withConfig({ exclude: ['gen/'] }).write({ 'other.json': { exclude: ['gen', 'a.c'] } });
  for (const folder of ['gen', 'vendor'])
    sandbox.write({ [`${folder}/.strlint.json`]: '{', [`${folder}/x/b.c`]: '' });
  expect(planned(sandbox).linted).toEqual(['a.c']);
  expect(planned(sandbox, [], { config: 'other.json' }).linted).toEqual([]);
});

test.each([
  [{}, {}, 'forms other plain', ''],
  [{ rules: ['literal'] }, {}, 'forms plain', ''],
  [{ rules: ['forms'] }, { rules: { forms: 'off' } }, 'forms', ''],
  [{ rules: ['strict'] }, {}, 'forms picky', 'forms picky'],
  [{ enable: ['strict'] }, { rules: { other: 'off' } }, 'forms picky plain', 'forms picky plain'],
  [{ enable: ['all'], disable: ['literal'] }, {}, 'other', 'other'],
  [{ enable: ['all'], disable: ['strict'] }, {}, 'forms other plain', ''],
  [{ enable: ['plain'], disable: ['literal'] }, {}, 'other plain', ''],
  [{}, { rules: { all: 'off', picky: 'error', forms: 'error' } }, 'forms picky', 'picky'],
  [{}, { strictForms: ['forms'] }, 'forms other plain', 'forms'],
])('the options %j over %j run "%s", with the strict forms of "%s"', (options, config, ids, strictIds) => {
  const { ruleIds, strictRuleIds } = planned(withConfig(config), [], options);
  expect([ruleIds.join(' '), strictRuleIds.sort().join(' ')]).toEqual([ids, strictIds]);
});

test('the schema and the manual are up to date', () => {
  const manual = readFileSync(join(CHECKOUT, 'docs/configuration.md'), 'utf8');
  expect(schema.definitions.targets.items.enum).toEqual(TARGET_NAMES);
  for (const name of [...Object.keys(schema.properties), ...VENDORED_FOLDERS])
    expect(manual).toContain(`\`${name}\``);
});
