import fc from 'fast-check';
import { parseLowered } from '../../src/syntax/shapes';
import { startTreeSitter, withTree } from '../../src/syntax/tree-sitter';

beforeAll(startTreeSitter);

const { block } = fc.letrec((tie) => {
  const joined = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(''));
  const [statement, inner] = [tie('statement'), tie('block')];
  return {
    block: fc.array(statement, { maxLength: 4 }).map((statements) => `{${statements.join('')}}`),
    statement: fc.oneof(
      { maxDepth: 5, depthIdentifier: 'statement' },
      fc.constantFrom('x=0 (0 ,0 );', 'int x=0 ;', ';', 'return 0 + 0 ;', 'goto x;', 'break ;'),
      inner,
      joined('if(0 )', statement),
      joined('if(0 )', statement, 'else ', statement),
      joined('while(0 )', statement),
      joined('do ', statement, 'while(0 );'),
      joined('for(int x=0 ;0 ;0 )', statement),
      joined('x=(', inner, ');'),
      joined('x=[]', inner, ';'),
      joined('try ', inner, 'catch(...)', inner),
    ),
  };
});

test.each(['c', 'c++'])('a %s tree put together from shapes is that of the whole text', (language) => {
  const whole = (text) => withTree(text, language, (root) => root);
  const check = (text) => expect(parseLowered(text, language)).toEqual(whole(text));
  fc.assert(fc.property(block, check), { seed: 1, numRuns: 300 });
  for (const faulty of ['{x=;0 ;}', '{0 (;}', '{if(0 ){@}0 ;}', '{0 }', '{{', '{else {}}']) check(faulty);
});
