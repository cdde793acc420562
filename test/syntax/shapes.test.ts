import fc from 'fast-check';
import { Lowered } from '../../src/syntax/lowered';
import { shapesOf, statementEnd } from '../../src/syntax/shapes';
import { startTreeSitter, withTree } from '../../src/syntax/tree-sitter';

beforeAll(startTreeSitter);

const { block } = fc.letrec((tie) => {
  const joined = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(' '));
  const [statement, inner] = [tie('statement'), tie('block')];
  return {
    block: fc.array(statement, { maxLength: 4 }).map((statements) => ['{', ...statements, '}'].join(' ')),
    statement: fc.oneof(
      { maxDepth: 5, depthIdentifier: 'statement' },
      fc.constantFrom('x = 0 ( 0 , 0 ) ;', 'int x = 0 ;', ';', 'return 0 + 0 ;', 'goto x ;', 'break ;'),
      inner,
      joined('if ( 0 )', statement),
      joined('if ( 0 )', statement, 'else', statement),
      joined('while ( 0 )', statement),
      joined('do', statement, 'while ( 0 ) ;'),
      joined('for ( int x = 0 ; 0 ; 0 )', statement),
      joined('x = (', inner, ') ;'),
      joined('x = []', inner, ';'),
      joined('try', inner, 'catch(...)', inner),
    ),
  };
});

/** Each word becomes a piece, which stands for its own characters. */
function piecesOf(text) {
  const lowered = new Lowered();
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    if (word === '{') lowered.open('{}', index);
    else if (word === '}') lowered.close(index + 1);
    else lowered.add(word, index, index + word.length);
  }
  return lowered.pieces[0];
}

function assembled({ from, to, inner }, language) {
  const children = [];
  for (let start = 0, end; start < inner.length; start = end) {
    end = statementEnd(inner, start);
    const own = inner.slice(start, end);
    const place = ({ type, first, last, children, broken }) =>
      type === 'compound_statement'
        ? assembled(own[first], language)
        : { type, start: own[first].from, end: own[last].to, children: children.map(place), broken };
    children.push(...shapesOf(inner, start, end, language).map(place));
  }
  return { type: 'compound_statement', start: from, end: to, children, broken: false };
}

/** A node inside one piece has no place of its own. */
function outline({ type, start, end, children, broken }) {
  const isInsidePiece = /^(?:parameter_list|lambda_capture_specifier)$/.test(type);
  return isInsidePiece ? type : { type, start, end, broken, children: children.map(outline) };
}

test.each(['c', 'c++'])('a %s tree put together from shapes is that of the whole text', (language) => {
  const check = (text) => {
    fc.pre(language === 'c++' || !/try|\[/.test(text));
    const whole = withTree(text, language, (root) => root.children[0]);
    fc.pre(!whole.broken);
    expect(outline(assembled(piecesOf(text), language))).toEqual(outline(whole));
  };
  fc.assert(fc.property(block, check), { seed: 1, numRuns: 300 });
});

test.each(['x = ;', '0 ( ) ) ;', 'if ( @ ) { }', 'x = ( { @ ; } ) ;'])(
  'the fault in `%s` does not reach the statements around it',
  (faulty) => {
    const { children } = assembled(piecesOf(`{ break ; ${faulty} return 0 ; }`), 'c');
    const isBroken = ({ broken, children }) => broken || children.some(isBroken);
    expect([children[0], children.at(-1)]).toMatchObject([
      { type: 'break_statement', broken: false },
      { type: 'return_statement', broken: false },
    ]);
    expect(children.some(isBroken)).toBe(true);
  },
);
