import { startTreeSitter, withTree } from '../../src/syntax/tree-sitter';

test('a parse that runs out of time names the limit, and the next one starts afresh', async () => {
  await startTreeSitter();
  let now = 0;
  const clock = jest.spyOn(Date, 'now').mockImplementation(() => (now += 60_000));
  expect(() => withTree(`{${'0(0);'.repeat(5000)}}`, 'c', () => undefined)).toThrow(
    'exceeds the parse time limit',
  );
  clock.mockRestore();
  expect(withTree('{0;}', 'c', (root) => root)).toMatchObject({ end: 4, broken: false });
});
