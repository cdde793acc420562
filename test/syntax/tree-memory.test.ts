import fc from 'fast-check';
import { startTreeSitter, withTree } from '../../src/syntax/tree-sitter';

const SOUND = [
  'int f(int n) { for (int x = 0; x < n; ++x) if (0) g(0, x ? 0 : !0); else while (0) x = 0[0].x; return 0; }',
  '{ do { switch (0) { ; break; } } while (0); goto x; ({ 0; }); }',
  // Leaves and gaps that are too long for tree-sitter's packed form, and lists that it rebalances.
  `{ ${'x'.repeat(300)} = ${' '.repeat(300)}0;${'\n'.repeat(20)}0; }`,
  `{ ${'0(0, 0);'.repeat(500)} }`,
];
const SOUND_CPP = '{ try { for (int x : 0) 0([]{ return 0; }); } catch(...) {} if (int x = 0; 0) {} }';
const PIECES = '{ } ( ) [ ] ; , 0 x = + ! ? : @ if else while do for return int []{ .x'.split(' ');

/** The named nodes as the public API shows them. An alias exists only there, so it shows what it stands for. */
function throughCursor(cursor) {
  const node = cursor.currentNode;
  const children = [];
  if (cursor.gotoFirstChild()) {
    do if (cursor.nodeIsNamed) children.push(throughCursor(cursor));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  const { grammarType: type, startIndex: start, endIndex: end } = node;
  // A node that error recovery made up has no text, and tree-sitter does not always flag it.
  return { type, start, end, children, broken: node.hasError || start === end };
}

describe.each(['c', 'c++'])('the copy of a %s tree', (language) => {
  beforeAll(() => startTreeSitter());

  function expectSame(text) {
    return withTree(text, language, (copy, tree) => {
      const cursor = tree.walk();
      expect({ text, ...copy }).toEqual({ text, ...throughCursor(cursor) });
      cursor.delete();
      return copy;
    });
  }

  test('is what the cursor shows, for sound texts', () => {
    for (const text of language === 'c' ? SOUND : [...SOUND, SOUND_CPP])
      expect(expectSame(text).broken).toBe(false);
  });

  test('is what the cursor shows, for broken texts', () => {
    const texts = fc.sample(fc.array(fc.constantFrom(...PIECES), { maxLength: 20 }), {
      seed: 1,
      numRuns: 200,
    });
    const copies = texts.map((pieces) => expectSame(`{${pieces.join(' ')}}`));
    expect(copies.filter(({ broken }) => broken).length).toBeGreaterThan(100);
  });
});
