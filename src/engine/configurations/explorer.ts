/** Chooses the few extra configurations that reach the most of a file's skipped `#if` branches. */
import { isDead, liveDirectives } from '../../literals/source-literal';
import { GUESSED_TARGETS, type Target } from '../../platform/targets';
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import { type Macro, macroOf } from '../../preprocessor/macro';
import type { Name } from '../../preprocessor/name';
import type { TranslationUnit } from '../../preprocessor/preprocessor';
import { Kind } from '../../preprocessor/token';
import { LIMITS } from '../../source/limits';
import type { Range } from '../../syntax/ast';
import type { Waker } from '../rules/waker';
import { extend, type Given, type Guess, namesIn } from './guess';
import { Reach } from './reach';
import { requirementsOf } from './requirements';

/** For each file. docs/limits.md gives it to users. */
const MOST_CONFIGURATIONS = 6;
const MOST_GOALS = 400;

/** A guess that switches on generated code is not worth hundreds of megabytes. */
export function mostGuessedTokens({ tokens }: LexedFile): number {
  return Math.min(250_000 + 10 * tokens.length, LIMITS['token count'].max);
}

export class Explorer {
  /** The branches that the given configurations took, and those that any has. */
  private readonly given = new Set<Directive>();
  private readonly taken = new Set<Directive>();
  private readonly macros = new Map<Name, Macro | undefined>();
  /** The file's skipped branches whose text wakes a rule. */
  private readonly waking = new Set<Directive>();
  /** Where not all can be reached, those with literals go first: most faults are there. */
  private readonly preferred = new Set<Directive>();
  private goals: Directive[] = [];
  /** Branches, of any file, that would make a macro use the literals that this file passes it. */
  private switchedOff: Directive[] = [];
  private defining: Map<Name, Directive> | undefined;
  private widest: Reach | undefined;
  private guesses = 0;

  constructor(
    private readonly file: LexedFile,
    private readonly predefined: (target: Target) => ReadonlyMap<Name, Macro>,
    private readonly waker: Waker,
  ) {}

  isGiven(branch: Directive): boolean {
    return this.given.has(branch);
  }

  /** Notes a run of a given configuration. It must be the last unit that was preprocessed. */
  noteGiven(unit: TranslationUnit, target: Target, wakingNames: ReadonlySet<Name>): void {
    const own = unit.stretches.filter(({ segment }) => segment.file === this.file);
    const switchedOff = [
      ...new Set(own.flatMap(({ segment }) => segment.discarding.map(({ name }) => name?.macro))),
    ].flatMap((macro) => this.firstReachable(alternativesOf(macro), target));
    this.switchedOff = switchedOff;
    this.defining = undefined;
    const files = new Set([this.file, ...switchedOff.map(({ file }) => file)]);
    for (const { segment } of unit.stretches)
      if (files.has(segment.file)) for (const branch of segment.taken) this.given.add(branch);
    for (const branch of this.given) this.taken.add(branch);
    const skipped = liveDirectives(this.file).filter(
      (branch) => (branch.opensGroup || branch.continuesGroup) && !this.given.has(branch) && !isDead(branch),
    );
    for (const branch of skipped) {
      const text = textOf(branch);
      if (!text.some((range) => this.waker.asWritten(range, wakingNames))) continue;
      this.waking.add(branch);
      if (text.some(holdsLiteral)) this.preferred.add(branch);
    }
    for (const branch of switchedOff) this.preferred.add(branch);
    this.goals = [...new Set([...this.preferred, ...this.waking])].slice(0, MOST_GOALS);
    for (const goal of [...this.goals, ...this.definers().values()]) this.noteMacros(goal);
  }

  private noteMacros(goal: Directive): void {
    for (const { condition } of requirementsOf(goal) ?? []) {
      for (const name of namesIn(condition)) if (!this.macros.has(name)) this.macros.set(name, name.macro);
    }
  }

  /** A header may rule some of a macro's definitions out, by what it defines itself. */
  private firstReachable(branches: Directive[], target: Target): Directive[] {
    if (branches.length < 2) return branches;
    for (const branch of branches) this.noteMacros(branch);
    return [branches.find((branch) => this.guessFor(branch, target)) ?? branches[0]];
  }

  /** Notes a run of a guess, and returns the branches that no run had taken before. */
  noteGuessed(unit: TranslationUnit, wanted: readonly Directive[]): Directive[] {
    const files = new Set([this.file, ...wanted.map(({ file }) => file)]);
    const branches = unit.stretches
      .filter(({ segment }) => files.has(segment.file))
      .flatMap(({ segment }) => segment.taken);
    const fresh = branches.filter(
      (branch) => !this.taken.has(branch) && (branch.file === this.file || wanted.includes(branch)),
    );
    for (const branch of fresh) this.taken.add(branch);
    return fresh;
  }

  /** The bodies that no branch which is still untaken could change. */
  settledBodies(): [number, number][] {
    return this.reachOf(this.branchesOutside(this.taken)).untouchedBodies();
  }

  /** `branches` are among those that the given configurations skipped. */
  reachOf(branches: readonly Directive[]): Reach {
    this.widest ??= new Reach(this.file, this.branchesOutside(this.given));
    return new Reach(
      this.file,
      branches.filter(
        (branch) => branch.file !== this.file || this.waking.has(branch) || this.switchedOff.includes(branch),
      ),
      this.widest,
    );
  }

  private branchesOutside(known: ReadonlySet<Directive>): Directive[] {
    return [...[...this.waking].filter((branch) => !known.has(branch)), ...this.switchedOff];
  }

  /** The next configuration to try, with the branches that it is meant to reach. */
  next(base: Target): { guess: Guess; wanted: Directive[] } | undefined {
    if (this.guesses++ >= MOST_CONFIGURATIONS) return undefined;
    this.goals = this.goals.filter((goal) => !this.taken.has(goal));
    const given = this.givenFor(base);
    const plans: { guess: Guess; wanted: Directive[] }[] = [];
    for (const goal of this.goals) {
      const alone = firstGuess(goal, given);
      if (!alone) continue;
      // A branch shares a run only with others for the same platform, or its findings would depend on the company.
      const alike = plans.filter(
        ({ guess }) => guess.target === alone.target && guess.uncertain === alone.uncertain,
      );
      const joined = alike.some((plan) => {
        const extended = extend({ ...plan.guess }, goal, given);
        if (extended?.uncertain !== alone.uncertain) return false;
        plan.guess = extended;
        return plan.wanted.push(goal);
      });
      if (!joined) plans.push({ guess: alone, wanted: [goal] });
    }
    const worth = (wanted: Directive[]): number =>
      wanted.filter((goal) => this.preferred.has(goal)).length + wanted.length / (MOST_GOALS + 1);
    const best = plans.reduce<(typeof plans)[number] | undefined>(
      (most, plan) => (!most || worth(plan.wanted) > worth(most.wanted) ? plan : most),
      undefined,
    );
    this.goals = plans.flatMap((plan) => (plan === best ? [] : plan.wanted));
    return best;
  }

  /** The guess that reaches one branch and as little else as possible. */
  guessFor(branch: Directive, base: Target): Guess | undefined {
    return firstGuess(branch, this.givenFor(base));
  }

  /** `branch` and the skipped branches inside it, as far as a run has taken them. */
  freshAgain({ stretches }: TranslationUnit, branch: Directive): Directive[] {
    return stretches.flatMap(({ segment }) =>
      segment.file === branch.file ? segment.taken.filter((taken) => taken.isWithin(branch)) : [],
    );
  }

  /** For each macro that the file undefines in a given branch: a skipped branch that defines it. */
  private definers(): ReadonlyMap<Name, Directive> {
    if (this.defining) return this.defining;
    const named = (kind: string, isGiven: boolean): [Name, Directive][] =>
      this.file.directives.flatMap(({ name, parent, from }) => {
        const macro = name === kind ? this.file.tokens[from + 2]?.name : undefined;
        return macro && parent && this.given.has(parent) === isGiven ? [[macro, parent]] : [];
      });
    const removed = new Map(named('undef', true));
    return (this.defining = new Map(named('define', false).filter(([name]) => removed.has(name))));
  }

  private givenFor(target: Target): Given {
    const { predefined } = this;
    return {
      target,
      macros: this.macros,
      predefined,
      isPredefined: (name) =>
        /^(?:_|linux$|unix$|i386$)/.test(name.text) &&
        GUESSED_TARGETS.some((each) => predefined(each).has(name)),
      definerOf: (name) => this.definers().get(name),
      isTaken: (branch) => this.given.has(branch),
    };
  }
}

/** The likeliest way to reach a branch: the given target if that can, and a certain platform before an uncertain one. */
function firstGuess(goal: Directive, given: Given): Guess | undefined {
  let fallback: Guess | undefined;
  for (const target of new Set([given.target, ...GUESSED_TARGETS])) {
    const guess = extend({ target, uncertain: false, named: false, settings: new Map() }, goal, given);
    if (!guess || (target === given.target && ![...guess.settings.values()].some(({ changed }) => changed)))
      continue;
    const uncertain = guess.uncertain || (target !== given.target && !guess.named);
    if (!uncertain) return guess;
    fallback ??= { ...guess, uncertain };
  }
  return fallback;
}

/** The branches that define a switched-off macro so that it uses its arguments. */
function alternativesOf(macro: Macro | undefined): Directive[] {
  const { directive, name } = macro ?? {};
  if (!directive?.parent || !directive.file.own) return [];
  const definitions = directive.file.directives.filter(
    (other) => other.name === 'define' && other.file.tokens[other.from + 2]?.name === name,
  );
  return definitions.flatMap((other) =>
    other.parent && !isDead(other.parent) && macroOf(other)?.discards === false ? other.parent : [],
  );
}

/** The branch's own text, nested branches aside, up to any `#error`. */
function textOf(branch: Directive): Range[] {
  const { tokens, directives } = branch.file;
  const text: Range[] = [];
  for (let directive = branch; directive !== branch.next;) {
    while (directive !== branch && directive.next) directive = directive.next;
    const following = directives[directive.index + 1] as Directive | undefined;
    if (directive.name === 'error') break;
    const from = directive.name === 'define' ? directive.from + 3 : directive.to;
    text.push({ tokens, from, to: following?.from ?? tokens.length });
    if (!following) break;
    directive = following;
  }
  return text;
}

function holdsLiteral({ tokens, from, to }: Range): boolean {
  for (let at = from; at < to; at++) if (tokens[at].kind === Kind.String) return true;
  return false;
}
