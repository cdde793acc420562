import { rules } from '../../src';
import { findingsIn, gccErrors, hasGcc } from './harness';

describe.each(rules.map((rule) => [rule.id, rule]))('%s', (id, { examples, level, supersedes = [] }) => {
  const name = `example.${examples.language.replace('++', 'pp')}`;
  const options = level === 'strict' ? { enable: [id] } : {};

  test('alone reports its wrong example', async () => {
    const findings = await findingsIn(examples.wrong, name, options);
    expect(new Set(findings.map(({ ruleId }) => ruleId))).toEqual(new Set([id]));
  });

  test('has a right example that neither strlint nor gcc objects to', async () => {
    expect(await findingsIn(examples.right, name, { enable: [id] })).toEqual([]);
    const errors = hasGcc && examples.language !== 'po' ? gccErrors(examples.right, name) : [];
    // An older library lacks headers such as <format>.
    expect(errors.filter((error) => !error.includes('No such file'))).toEqual([]);
  });

  test('supersedes only rules that exist, and none that supersedes it', () => {
    const weaker = rules.filter((rule) => supersedes.includes(rule.id) && !rule.supersedes?.includes(id));
    expect(weaker.map((rule) => rule.id).sort()).toEqual([...supersedes].sort());
  });
});
