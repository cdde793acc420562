import { readdirSync, readFileSync } from 'node:fs';
import { RULES } from '../../rules';
import { ruleDocuments } from '../../src/report/rule-pages';
import { packagePath } from '../../src/source/package-root';

test('docs/rules/ is current; if not, run `node scripts/generate-docs.js`', () => {
  const read = (name) => readFileSync(packagePath('docs', 'rules', name), 'utf8').replaceAll('\r\n', '\n');
  const pages = readdirSync(packagePath('docs', 'rules')).map((name) => [name, read(name)]);
  expect(Object.fromEntries(pages)).toEqual(Object.fromEntries(ruleDocuments(RULES)));
});
