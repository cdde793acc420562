/** Tells which rules some code wakes, from what the rules declare. All skipping of code is decided here. */
import type { Name } from '../../preprocessor/name';
import { Flag, Kind, type Token } from '../../preprocessor/token';
import type { Chunk } from '../../semantics/declarations/declaration-index';
import type { Program } from '../../semantics/program';
import { attachment } from '../../source/attachment';
import type { Range } from '../../syntax/ast';
import type { Rule } from './rule';
import type { Wake } from './wakes';

/** A set of wakes, a bit for each. Past the last bit several share one, which only wakes more rules. */
export type Woken = number;

export const ALL_WOKEN: Woken = -1;
const BITS = 30;
/** How many macros deep a name in a skipped branch is followed. */
const DEEPEST_MACRO = 4;

interface Spelled {
  sure: Woken;
  /** Those that also depend on the tokens around. */
  maybe: readonly Wake[];
}

const UNSPELLED: Spelled = { sure: 0, maybe: [] };

export class Waker {
  private readonly bits = new Map<Wake, Woken>();
  /** What the rules that are on need, and what all known ones do. */
  private readonly needed: Woken;
  private readonly neededByAny: Woken;
  private readonly literal: Woken;
  private readonly expansion: Woken;
  /** The wakes that depend on more than the code's own tokens. */
  private readonly contextual: Woken;
  private readonly byName: readonly Wake[];
  private readonly declaredIn = attachment((chunk: Chunk) => this.readDeclared(chunk));
  /** By the name's number. */
  private readonly names: (Spelled | undefined)[] = [];
  private readonly operators = new Map<string, Spelled>();

  constructor(known: readonly Rule[], on: readonly Rule[]) {
    const readers = known.filter(({ checks }) =>
      Object.keys(checks).some((event) => !/^(?:sourceLiteral|definition|translation)$/.test(event)),
    );
    for (const wake of new Set(readers.flatMap((rule) => rule.wakes ?? [])))
      this.bits.set(wake, 1 << (this.bits.size % BITS));
    const needsOfAll = (rules: readonly Rule[]): Woken =>
      rules.reduce((all, rule) => all | this.needsOf(rule), 0);
    this.needed = needsOfAll(readers.filter((rule) => on.includes(rule)));
    this.neededByAny = needsOfAll(readers);
    this.literal = this.where((wake) => wake.literal);
    this.expansion = this.where((wake) => wake.expansion);
    this.byName = [...this.bits.keys()].filter((wake) => wake.name);
    this.contextual = this.where((wake) => (wake.declared ?? wake.name) !== undefined);
  }

  /** The wakes of which a rule needs one. */
  needsOf({ wakes }: Rule): Woken {
    return wakes ? this.where((wake) => wakes.includes(wake)) : ALL_WOKEN;
  }

  /** The names that a unit's declarations make matter. */
  namesIn(chunks: readonly { chunk: Chunk }[]): Set<Name> {
    const names = new Set<Name>();
    for (const { chunk } of chunks) for (const name of this.declaredIn(chunk)) names.add(name);
    return names;
  }

  /** What a unit's preprocessed code wakes. `asked` gets the names that did not matter, but might in another unit. */
  in(program: Program, names: ReadonlySet<Name>, asked?: Set<Name>): (range: Range) => Woken {
    const { needed } = this;
    if (needed === ALL_WOKEN) return () => ALL_WOKEN;
    const contextual = this.contextual & needed;
    const known = new Map<Name, boolean>();
    const matters = (name: Name): boolean => {
      const answer = names.has(name) || this.byName.some((wake) => wake.name?.(name.text, program));
      if (!answer) asked?.add(name);
      known.set(name, answer);
      return answer;
    };
    return (range) => {
      const woken = this.byTokens(range) & needed;
      // Looking further would cost more than the rules that it might spare.
      if (woken & this.literal) return woken | contextual;
      const { tokens, from, to } = range;
      for (let at = from; at < to && contextual !== 0; at++) {
        const { name } = tokens[at];
        if (name?.keyword === 0 && (known.get(name) ?? matters(name))) return woken | contextual;
      }
      return woken;
    };
  }

  /** Whether tokens wake a rule by themselves. Rules that are off count, so that no rule's findings depend on the others. */
  wakesAny(range: Range): boolean {
    return this.neededByAny === ALL_WOKEN ? range.from < range.to : this.byTokens(range) !== 0;
  }

  /** The same for text that has not been preprocessed, with the macros that are defined now and a unit's `names`. */
  asWritten(range: Range, names: ReadonlySet<Name>, depth = 0): boolean {
    if (this.wakesAny(range)) return true;
    for (let at = range.from; at < range.to && depth < DEEPEST_MACRO; at++) {
      const { name } = range.tokens[at];
      if (name && names.has(name)) return true;
      const macro = name?.macro;
      if (!macro) continue;
      if (this.expansion !== 0 && macro.hazardous) return true;
      if (this.asWritten({ tokens: macro.body, from: 0, to: macro.body.length }, names, depth + 1))
        return true;
    }
    return false;
  }

  private byTokens({ tokens, from, to }: Range): Woken {
    let woken = 0;
    for (let at = from; at < to; at++) {
      const token = tokens[at];
      const { kind } = token;
      if (token.flags & Flag.Watched) woken |= this.expansion;
      if (kind === Kind.String) {
        if (token.file.ownership !== 'system' && tokens[at - 1]?.text !== 'extern') woken |= this.literal;
      } else if (kind === Kind.Identifier || kind === Kind.Operator || kind === Kind.Character) {
        const spelled = this.spelledAs(token);
        if (spelled === UNSPELLED) continue;
        woken |= spelled.sure;
        for (const wake of spelled.maybe) if (wake.when?.(tokens, at)) woken |= this.bits.get(wake) ?? 0;
      }
    }
    return woken;
  }

  private spelledAs({ name, text }: Token): Spelled {
    const { names, operators } = this;
    if (!name) return operators.get(text) ?? operators.set(text, this.judge(text)).get(text) ?? UNSPELLED;
    while (names.length <= name.number) names.push(undefined);
    return (names[name.number] ??= this.judge(text));
  }

  private judge(text: string): Spelled {
    const wakes = [...this.bits.keys()].filter((wake) => wake.spelling?.(text));
    return wakes.length === 0
      ? UNSPELLED
      : {
          sure: this.where((wake) => !wake.when && wakes.includes(wake)),
          maybe: wakes.filter((wake) => wake.when),
        };
  }

  private readDeclared({ entries }: Chunk): Name[] {
    const names: Name[] = [];
    const visit = (name: Name): void => void names.push(name);
    for (const { declared } of this.bits.keys())
      if (declared) for (const entry of entries) declared(entry, visit);
    return names;
  }

  private where(test: (wake: Wake) => boolean | undefined): Woken {
    let woken = 0;
    for (const [wake, bit] of this.bits) if (test(wake)) woken |= bit;
    return woken;
  }
}
