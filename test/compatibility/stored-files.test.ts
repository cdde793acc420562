/**
 * Release 0.1.0 linted project/ and wrote its baseline and SARIF log, of which the rules' help is cut.
 * Users keep such files, so they must never be regenerated to make a test pass.
 */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Sandbox } from '../cli/sandbox';

const sandbox = new Sandbox();
cpSync(join(__dirname, 'project'), sandbox.root, { recursive: true });

const stored = JSON.parse(sandbox.read('stored.sarif')).runs[0];
const releasedRules = [...stored.tool.driver.rules.map(({ id }) => id), 'unused-suppression'];

function today(...args) {
  const { stdout, stderr } = sandbox.run(['--format=sarif', ...args]);
  const { results } = JSON.parse(stdout).runs[0];
  return { results: results.filter(({ ruleId }) => releasedRules.includes(ruleId)), stderr };
}

function placeOf(ruleId, { physicalLocation: { artifactLocation, region } }) {
  return `${ruleId} ${artifactLocation.uri}:${region.startLine}:${region.startColumn}`;
}

const named = ({ ruleId, locations, partialFingerprints }) =>
  `${placeOf(ruleId, locations[0])} ${partialFingerprints['strlint/v1']}`;

/** A result's own place, and those of the other uses of its macro. */
function placesOf({ ruleId, locations, relatedLocations = [], properties }) {
  const others = relatedLocations.slice(relatedLocations.length - (properties?.otherUses ?? 0));
  return [...locations, ...others].map((location) => placeOf(ruleId, location));
}

const { results } = today('--report-unused-suppressions');

test('the configuration and the comments hide what they hid, and no more', () => {
  expect(stored.results).toHaveLength(40);
  expect(results.flatMap(placesOf).sort()).toEqual(stored.results.flatMap(placesOf).sort());
});

test('each result has the fingerprint that it had', () => {
  expect(stored.results.map(named)).toEqual(expect.arrayContaining(results.map(named)));
});

test('the baseline excuses every finding, and has no stale entry', () => {
  const { results: left, stderr } = today('--baseline=stored.baseline');
  expect(left).toEqual([]);
  expect(stderr).not.toContain('stale');
});

test('the log can be merged, and keeps its fingerprints', () => {
  const merged = JSON.parse(sandbox.run(['merge', 'stored.sarif']).stdout).runs[0];
  expect(merged.results.map(named)).toEqual(stored.results.map(named));
});

test("a macro's new use is reported beside the uses that the baseline excuses", () => {
  const added = '#include "log.h"\nvoid added(const char *word) { SHOW_NAME(word); }\n';
  sandbox.write({ 'src/new-use.c': added });
  expect(today('--baseline=stored.baseline').results.flatMap(placesOf)).toEqual([
    'format-type-mismatch src/new-use.c:2:42',
  ]);
});
