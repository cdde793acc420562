import { FORMAT_NAMES, formatReport } from '../../src/report';
import { Sample } from './samples';

const COMMANDS = '##[error]a ##vso[task.complete]b ##teamcity[buildProblem]';
const sample = new Sample({ 'a.c': `puts("${COMMANDS}", BAD);\n` });
const report = sample.report(sample.findings({ message: COMMANDS }));

test.each(FORMAT_NAMES)('%s passes no command on to a CI system', async (format) => {
  const output = await formatReport(format, report);
  expect(output).toContain('task.complete');
  expect(output).not.toMatch(/##\w*\[/);
});

test('JSON keeps the text, and a code frame its marks in line', async () => {
  expect(JSON.parse(await formatReport('json', report)).findings[0].message).toBe(COMMANDS);
  const [code, marks] = (await formatReport('text', report)).split('\n').slice(3);
  expect(marks.indexOf('^^^')).toBe(code.indexOf('BAD'));
});
