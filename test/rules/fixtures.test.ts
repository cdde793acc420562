import { readdirSync } from 'node:fs';
import { rules } from '../../src';
import {
  findingsIn,
  fixedText,
  FIXTURES,
  fixturesOf,
  gccErrors,
  hasGcc,
  linesMatching,
  run,
} from './harness';

/** A case that must not be reported is named `ok...`, or says why in `// ok: reason`. */
const SILENT_CASE = /(?:\/[/*]|#) ok: \w|\bok(?:\d+|[_A-Z]\w*)\b/;
/** A fix can wait for one that it overlaps. */
const FIX_PASSES = 3;

test('every folder of fixtures belongs to a rule', () => {
  expect(readdirSync(FIXTURES).sort()).toEqual(rules.map(({ id }) => id).sort());
});

describe.each(rules.map((rule) => [rule.id, rule]))('%s', (id, rule) => {
  const fixtures = fixturesOf(rule);

  test('has at least as many silent cases as reported ones', () => {
    const reported = fixtures.flatMap(({ expected }) => expected);
    const silent = fixtures.flatMap(({ text }) => linesMatching(text, SILENT_CASE));
    expect(reported.length).toBeGreaterThan(0);
    expect(silent.length).toBeGreaterThanOrEqual(reported.length);
  });

  describe.each(fixtures.map((fixture) => [fixture.name, fixture]))('%s', (name, fixture) => {
    const { text, options, expected } = fixture;
    const check = async (source, more = {}) => {
      const result = await run(source, name, { ...options, ...more });
      return { ...result, findings: result.findings.filter(({ ruleId }) => ruleId === id) };
    };
    const shown = (lines) => lines.map((line) => `${line}: ${text.split('\n')[line - 1].trim()}`);

    test('gives the marked lines, with and without skipping', async () => {
      const { findings } = await check(text);
      expect(shown(findings.map(({ location }) => location.line))).toEqual(shown(expected));
      const kinds = findings.flatMap(({ fix }) => (fix ? [fix.safe ? 'safe' : 'unsafe'] : []));
      expect(kinds.filter((kind) => !rule.fixes?.[kind])).toEqual([]);
      expect((await check(text, { stats: true })).findings).toEqual(findings);
    });

    test('gives one finding for each fault when the other rules are on', async () => {
      const others = { rules: undefined, enable: [id, ...options.enable] };
      const findings = await findingsIn(text, name, { ...options, ...others });
      const own = findings.filter(({ ruleId }) => ruleId === id);
      const doubles = findings.filter(
        (other) => other.ruleId !== id && own.some(({ location }) => overlap(location, other.location)),
      );
      expect(doubles.map(({ ruleId, location }) => `${ruleId} ${shown([location.line])}`)).toEqual([]);
      expect(expected.filter((line) => !findings.some(({ location }) => isNear(location, line)))).toEqual([]);
    });

    test('loses each finding to its fix, and no more of its validity', async () => {
      const before = await check(text);
      let [source, result] = [text, before];
      for (let pass = 0; pass < FIX_PASSES && fixedText(result); pass++) {
        source = fixedText(result);
        result = await check(source);
      }
      expect(fixedText(result)).toBeUndefined();
      const unfixable = before.findings.filter(({ fix }) => !fix).map(({ message }) => message);
      const left = result.findings.map(({ message }) => message);
      expect(left.filter((message) => !unfixable.includes(message))).toEqual([]);
      if (hasGcc && source !== text) expect(newErrors(text, source, name, options.compilerFlags)).toEqual([]);
    });
  });
});

function overlap(a, b) {
  return a.start < b.end && b.start < a.end;
}

/** A more specific rule may point at the piece of the literal on the line before or after. */
function isNear(location, line) {
  return location.line - 1 <= line && line <= location.endLine + 1;
}

/** Errors are matched by line, so that a fixture with some faults that gcc rejects still tests the other fixes. */
function newErrors(before, after, name, flags) {
  const errors = gccErrors(after, name, flags);
  if (errors.length === 0) return [];
  const keepsLines = before.split('\n').length === after.split('\n').length;
  const keyOf = (error) => (keepsLines ? parseInt(error) : error.replace(/^\d+/, ''));
  const known = new Set(gccErrors(before, name, flags).map(keyOf));
  return errors.filter((error) => !known.has(keyOf(error)));
}
