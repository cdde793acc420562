/** Finds macro settings under which a branch is taken. Preprocessing with them shows whether they work. */
import type { Target } from '../../platform/targets';
import { type Condition, ConditionError } from '../../preprocessor/condition';
import { evaluateCondition, parseInteger } from '../../preprocessor/evaluate';
import type { Directive } from '../../preprocessor/lexed-file';
import type { Macro } from '../../preprocessor/macro';
import type { Name } from '../../preprocessor/name';
import { platformOfMacro } from './platforms';
import { requirementsOf } from './requirements';

/** A macro's value in `#if`; `null` if it is not defined. */
type Setting = bigint | null;

export interface Guess {
  target: Target;
  /** The real platform may not be `target`. */
  uncertain: boolean;
  /** A condition has asked for `target` by one of its macros. */
  named: boolean;
  /** What the chosen branches depend on. `changed` ones differ from the given configuration. */
  settings: ReadonlyMap<Name, { value: Setting; changed: boolean }>;
}

/** What is known of the macros. */
export interface Given {
  target: Target;
  /** At the end of the given configuration's run. */
  macros: ReadonlyMap<Name, Macro | undefined>;
  predefined(target: Target): ReadonlyMap<Name, Macro>;
  /** Some target predefines it. */
  isPredefined(name: Name): boolean;
  isTaken(branch: Directive): boolean;
  /** Assuming a macro is no use if the file undefines it: this branch, which defines it, must be reached too. */
  definerOf(name: Name): Directive | undefined;
}

const LANGUAGE_MACRO = /^__(?:cplusplus|STDC|cpp_|OBJC|ASSEMBL|has_|CUDA)/;

/** `guess`, extended so that `goal` is taken too. */
export function extend(guess: Guess, goal: Directive, given: Given): Guess | undefined {
  let extended: Guess | undefined = guess;
  for (const { branch, condition, holds } of requirementsOf(goal) ?? []) {
    extended &&= new Solver(given, given.isTaken(branch) === holds).satisfy(condition, holds, extended);
  }
  return extended === guess ? undefined : extended;
}

class Solver {
  constructor(
    private readonly given: Given,
    /** The condition came out right in the given configuration, whatever the file did to its macros later. */
    private readonly lenient: boolean,
  ) {}

  satisfy(condition: Condition, wanted: boolean, guess: Guess): Guess | undefined {
    if (condition.kind === 'unary' && condition.operator === '!')
      return this.satisfy(condition.operand, !wanted, guess);
    if (condition.kind !== 'binary' || (condition.operator !== '&&' && condition.operator !== '||'))
      return this.settle(condition, wanted, guess);
    const left = this.satisfy(condition.left, wanted, guess);
    if ((condition.operator === '&&') === wanted) return left && this.satisfy(condition.right, wanted, left);
    const right = this.satisfy(condition.right, wanted, guess);
    return left && (!right || cost(left) <= cost(right)) ? left : right;
  }

  /** A comparison or a single name: it holds already, or may with one macro changed. */
  private settle(condition: Condition, wanted: boolean, guess: Guess): Guess | undefined {
    const names = namesIn(condition);
    const outcome = this.outcome(condition, guess);
    if (outcome === wanted) return names.reduce((pinned, name) => this.pin(pinned, name), guess);
    const free = names.find((name) => this.isFree(name, guess));
    if (!free)
      return this.lenient && !names.some((name) => guess.settings.has(name) || this.given.isPredefined(name))
        ? guess
        : undefined;
    const values: Setting[] = [
      1n,
      ...constantsIn(condition).flatMap((value) => [value, value + 1n, value - 1n]),
      null,
    ];
    const settled = values
      .map((value) => this.change(guess, free, value))
      .find((changed) => this.outcome(condition, changed) === wanted);
    const definer = settled?.settings.get(free)?.value ? this.given.definerOf(free) : undefined;
    return (settled && definer && extend(settled, definer, this.given)) ?? settled;
  }

  private isFree(name: Name, guess: Guess): boolean {
    if (guess.settings.has(name) || this.given.isPredefined(name) || LANGUAGE_MACRO.test(name.text))
      return false;
    const macro = this.given.macros.get(name);
    const home = platformOfMacro(name.text)?.target;
    return (
      (!macro || macro.assumed !== undefined || macro.directive?.file.path.startsWith('<') === true) &&
      (!home || home === guess.target)
    );
  }

  private change(guess: Guess, name: Name, value: Setting): Guess {
    const platform = platformOfMacro(name.text);
    const settings = new Map(guess.settings).set(name, { value, changed: true });
    return {
      ...guess,
      settings,
      uncertain: guess.uncertain || platform?.uncertain === true,
      named: guess.named || platform?.target !== undefined,
    };
  }

  private pin(guess: Guess, name: Name): Guess {
    const value = this.valueOf(name, guess) ?? null;
    const named = guess.named || (value !== null && platformOfMacro(name.text)?.target === guess.target);
    return guess.settings.has(name)
      ? guess
      : { ...guess, named, settings: new Map(guess.settings).set(name, { value, changed: false }) };
  }

  /** Undefined for a macro whose body is not one number. */
  private valueOf(name: Name, guess: Guess): Setting | undefined {
    const setting = guess.settings.get(name);
    if (setting?.changed) return setting.value;
    const macro = this.given.isPredefined(name)
      ? this.given.predefined(guess.target).get(name)
      : this.given.macros.get(name);
    return !macro ? null : macro.body.length === 1 ? parseInteger(macro.body[0].text)?.value : macro.assumed;
  }

  private outcome(condition: Condition, guess: Guess): boolean | undefined {
    try {
      const value = evaluateCondition(condition, {
        isDefined: (name) => this.valueOf(name, guess) !== null,
        valueOf: (token) => {
          const known = token.name && this.valueOf(token.name, guess);
          if (known === undefined) throw new ConditionError('', '', token);
          return known ?? 0n;
        },
        characterValue: () => 0n,
      });
      return value !== 0n;
    } catch (error) {
      if (error instanceof ConditionError) return undefined;
      throw error;
    }
  }
}

/** Equal for guesses that preprocess alike. */
export function changesOf({ target, uncertain, settings }: Guess): string {
  const changes = [...settings].flatMap(([name, { value, changed }]) =>
    changed ? `${name.text}=${value}` : [],
  );
  return [target.name, uncertain, ...changes.sort()].join(' ');
}

/** Fewer changes make a likelier configuration. */
function cost({ settings, uncertain }: Guess): number {
  return [...settings.values()].filter(({ changed }) => changed).length + (uncertain ? 100 : 0);
}

function leavesOf(condition: Condition): Condition[] {
  if (condition.kind === 'unary') return leavesOf(condition.operand);
  if (condition.kind === 'choice')
    return [condition.test, condition.whenTrue, condition.whenFalse].flatMap(leavesOf);
  return condition.kind === 'binary'
    ? [...leavesOf(condition.left), ...leavesOf(condition.right)]
    : [condition];
}

export function namesIn(condition: Condition): Name[] {
  return leavesOf(condition).flatMap((leaf) =>
    leaf.kind === 'defined' || (leaf.kind === 'name' && !leaf.called) ? (leaf.token.name ?? []) : [],
  );
}

function constantsIn(condition: Condition): bigint[] {
  return leavesOf(condition).flatMap((leaf) =>
    leaf.kind === 'constant' ? (parseInteger(leaf.token.text)?.value ?? []) : [],
  );
}
