/** Tells whether some code wakes any rule, from what the rules declare. All skipping of code is decided here. */
import type { Name } from '../../preprocessor/name';
import { Flag, Kind, type Token } from '../../preprocessor/token';
import type { EntryFilter } from '../../semantics/declaration-index';
import type { Program } from '../../semantics/program';
import type { Range } from '../../syntax/ast';
import type { Rule } from './rule';
import type { Wake } from './wakes';

/** How many macros deep a name in a skipped branch is followed. */
const DEEPEST_MACRO = 4;
const NONE: readonly Wake[] = [];

export class Waker {
  private readonly wakes: readonly Wake[];
  /** Some rule declares nothing. */
  private readonly always: boolean;
  private readonly literal: boolean;
  private readonly expansion: boolean;
  private readonly isNotable: EntryFilter;
  private readonly bySpelling = new Map<Name | string, readonly Wake[]>();

  constructor(rules: readonly Rule[]) {
    const readers = rules.filter(({ checks }) =>
      Object.keys(checks).some((event) => event !== 'sourceLiteral' && event !== 'definition'),
    );
    const wakes = (this.wakes = [...new Set(readers.flatMap((rule) => rule.wakes ?? []))]);
    this.always = readers.some((rule) => !rule.wakes);
    this.literal = wakes.some((wake) => wake.literal);
    this.expansion = wakes.some((wake) => wake.expansion);
    const isNotable: EntryFilter = (entry) => wakes.some((wake) => wake.declaration?.(entry));
    this.isNotable = isNotable;
  }

  /** The test for a unit's preprocessed code. */
  in(program: Program): (range: Range) => boolean {
    const known = new Map<Name, boolean>();
    const matters = (name: Name): boolean => {
      let answer = known.get(name);
      if (answer === undefined) {
        answer =
          program.find(name, this.isNotable).length > 0 ||
          this.wakes.some((wake) => wake.name?.(name.text, program));
        known.set(name, answer);
      }
      return answer;
    };
    return (range) => this.byTokens(range) || someName(range, matters);
  }

  /** The test for text that has not been preprocessed, with the macros that are defined now. */
  asWritten(range: Range, depth = 0): boolean {
    const expands = ({ macro }: Name): boolean =>
      macro !== undefined &&
      ((this.expansion && macro.hazardous) ||
        (depth < DEEPEST_MACRO &&
          this.asWritten({ tokens: macro.body, from: 0, to: macro.body.length }, depth + 1)));
    return this.byTokens(range) || someName(range, expands);
  }

  private byTokens({ tokens, from, to }: Range): boolean {
    if (this.always) return from < to;
    for (let at = from; at < to; at++) {
      const token = tokens[at];
      if (token.flags & Flag.Watched && this.expansion) return true;
      if (token.kind === Kind.String) {
        if (this.literal && tokens[at - 1]?.text !== 'extern') return true;
      } else if (token.kind === Kind.Identifier || token.kind === Kind.Operator) {
        for (const wake of this.spelledAs(token)) if (wake.when?.(tokens, at) ?? true) return true;
      }
    }
    return false;
  }

  private spelledAs({ name, text }: Token): readonly Wake[] {
    let wakes = this.bySpelling.get(name ?? text);
    if (!wakes) {
      wakes = this.wakes.filter((wake) => wake.spelling?.(text));
      this.bySpelling.set(name ?? text, wakes.length > 0 ? wakes : NONE);
    }
    return wakes;
  }
}

function someName({ tokens, from, to }: Range, test: (name: Name) => boolean): boolean {
  for (let at = from; at < to; at++) {
    const { name } = tokens[at];
    if (name?.keyword === 0 && test(name)) return true;
  }
  return false;
}
