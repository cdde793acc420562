/**
 * Where the answers about code are kept: on the node, routine or scope that they are about. A function's tree and all
 * that is known of it then become garbage together, as soon as it has been checked.
 */
import type { Node } from '../syntax/ast';
import type { Callee } from './calls';
import type { Routine } from './routine';
import type { Scope } from './scope';
import type { Symbol, Variable } from './symbols';
import type { Type } from './types';

/** What has been worked out about one node. */
class Answers {
  scope: Scope | undefined = undefined;
  routine: Routine | undefined = undefined;
  symbols: readonly Symbol[] | undefined = undefined;
  type: Type | undefined = undefined;
  /** `null` if it is no constant. */
  constant: bigint | null | undefined = undefined;
  callee: Callee | undefined = undefined;
  declared: Variable | undefined = undefined;
  /** Other questions and their answers in turn: there are too few for a map to pay. */
  memos: unknown[] | undefined = undefined;

  constructor(readonly node: Node) {}
}

type Answered = Node & { answers?: Answers };

/** A copy of a node does not inherit the answers. */
export function answersOf(node: Answered): Answers {
  const { answers } = node;
  return answers?.node === node ? answers : (node.answers = new Answers(node));
}

/** The variable that a declarator declares. */
export const DECLARED = {
  get: (node: Node): Variable | undefined => answersOf(node).declared,
  has: (node: Node): boolean => answersOf(node).declared !== undefined,
  set: (node: Node, variable: Variable): void => void (answersOf(node).declared = variable),
};
