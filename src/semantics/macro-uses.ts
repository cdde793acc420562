/** Where the watched expansions lie in a parsed routine. */
import { type Expansion, originsOf } from '../preprocessor/provenance';
import { Flag } from '../preprocessor/token';
import type { Node, Range } from '../syntax/ast';
import { forEachChild } from '../syntax/nodes';
import { partitionPoint } from '../source/search';

/** The tokens of one whole expansion, or of one argument at one of the places where it was substituted. */
export interface MacroUse extends Range {
  expansion: Expansion;
  /** For an argument: the index of its parameter's name in the macro's body. */
  slot: number | undefined;
  /** The smallest node that holds all the tokens. */
  node: Node;
}

export function macroUsesIn(root: Node): MacroUse[] {
  const { tokens } = root;
  const uses: MacroUse[] = [];
  let open: MacroUse[] = [];
  for (let at = root.from; at < root.to; at++) {
    if (!tokens[at].has(Flag.Watched)) continue;
    const before = at > root.from ? tokens[at - 1] : undefined;
    if (before?.origin === tokens[at].origin && before?.has(Flag.Watched)) {
      for (const use of open) use.to = at + 1;
      continue;
    }
    const continuing = open;
    open = [];
    for (const origin of originsOf(tokens[at])) {
      const { expansion } = origin;
      const slot = origin.type === 'argument' ? origin.slot : undefined;
      if (origin.type === 'operation' || (slot === undefined && !expansion.watched)) continue;
      const use = continuing.find(
        (other) => other.expansion === expansion && other.slot === slot && other.to >= at,
      );
      if (use) use.to = at + 1;
      open.push(use ?? uses[uses.push({ tokens, from: at, to: at + 1, expansion, slot, node: root }) - 1]);
    }
  }
  const whole = uses.filter((use) => use.to - use.from > 1 && isWhole(use));
  for (const use of whole) use.node = smallestAround(root, use);
  return whole;
}

/** Only part of an argument is watched if the hazard lies in some macro inside it. */
function isWhole({ tokens, from, to, expansion, slot }: MacroUse): boolean {
  const continues = (at: number): boolean =>
    at >= 0 &&
    at < tokens.length &&
    originsOf(tokens[at]).some(
      (origin) => origin.type === 'argument' && origin.expansion === expansion && origin.slot === slot,
    );
  return slot === undefined || !(continues(from - 1) || continues(to));
}

function smallestAround(root: Node, { from, to }: Range): Node {
  for (let node = root; ;) {
    const outer = node;
    const list = node.kind === 'block' ? node.statements : node.kind === 'list' ? node.elements : undefined;
    const descend = (child: Node | undefined): void => {
      if (child && child.from <= from && child.to >= to) node = child;
    };
    if (list) descend(lastStartingBy(list, from));
    else forEachChild(node, descend);
    if (node === outer) return node;
  }
}

function lastStartingBy(nodes: readonly Node[], at: number): Node | undefined {
  const low = partitionPoint(nodes.length, (index) => nodes[index].from <= at);
  return nodes[low - 1];
}
