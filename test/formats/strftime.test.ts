import { parseStrftime } from '../../src/formats/strftime';

const problems = (text, os) => parseStrftime(text, { os, wide: false }).problems;

test.each([
  ['%Y-%m-%d %T %z %% %Ec %Od %OB', 'windows'],
  ['%-d %_5H %^a %s %P %+4Y', 'linux'],
  ['%-d %v %+ %k', 'macos'],
  ['%#d %#c', 'windows'],
  ['%#d %P %+', 'any'],
])('%s is valid on %s', (text, os) => {
  expect(problems(text, os)).toEqual([]);
});

test.each([
  ['%Y-%Q', 'any', 'conversion', true],
  ['%S.%f', 'linux', 'conversion', true],
  ['%s', 'windows', 'conversion', true],
  ['%-d', 'windows', 'flag', true],
  ['%4Y', 'windows', 'flag', true],
  ['%Ed', 'linux', 'length', true],
  ['%Ez', 'linux', 'length', false],
  ['%H%', 'linux', 'incomplete', true],
])('%s on %s has one problem', (text, os, kind, certain) => {
  expect(problems(text, os)).toMatchObject([{ kind, certain }]);
});
