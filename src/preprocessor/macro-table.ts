import type { Macro } from './macro';
import type { Name } from './name';

/** Names with their definitions, in two arrays because replay does little else than run through them. */
export interface Bindings {
  names: Name[];
  macros: (Macro | undefined)[];
}

/** What a stretch of a header needed of the macro table, and what it did to it. */
export interface MacroEffects {
  reads: Bindings;
  writes: Bindings;
}

/** The definitions live in the interned names, so there is one table to a thread. */
class MacroTable {
  private written: Bindings[] = [];
  private effects: MacroEffects = noEffects();
  private clock = 0;
  private swaps = 0;
  /** A name stamped before this has not been seen by the current recording; 0 when reads are not wanted. */
  private since = 0;

  /** Undefines everything. */
  clear(): void {
    for (const { names } of this.written) {
      for (let index = 0; index < names.length; index++) names[index].macro = undefined;
    }
    this.written = [];
  }

  /** Starts a recording, which lasts until the next one. */
  record(withReads: boolean): MacroEffects {
    this.since = withReads ? ++this.clock : 0;
    this.effects = noEffects();
    this.written.push(this.effects.writes);
    return this.effects;
  }

  get(name: Name): Macro | undefined {
    if (name.stamp < this.since) {
      name.stamp = this.since;
      this.effects.reads.names.push(name);
      this.effects.reads.macros.push(name.macro);
    }
    return name.macro;
  }

  set(name: Name, macro: Macro | undefined): void {
    name.stamp = this.clock;
    name.macro = macro;
    name.disabled = false;
    this.effects.writes.names.push(name);
    this.effects.writes.macros.push(macro);
  }

  /** A read that fails is moved to the front, where it rules the same segment out at once next time. */
  matches({ names, macros }: Bindings): boolean {
    for (let index = 0; index < names.length; index++) {
      if (names[index].macro === macros[index] || (isSwitch(names[index].macro) && isSwitch(macros[index])))
        continue;
      const front = Math.min(index, this.swaps++ % 4);
      [names[front], names[index]] = [names[index], names[front]];
      [macros[front], macros[index]] = [macros[index], macros[front]];
      return false;
    }
    return true;
  }

  replay(writes: Bindings): void {
    const { names, macros } = writes;
    for (let index = 0; index < names.length; index++) names[index].macro = macros[index];
    this.written.push(writes);
  }
}

/** `#define USE_FEATURE` leaves no token behind, so it does not matter which file's line defined it. */
function isSwitch(macro: Macro | undefined): boolean {
  return macro?.directive !== undefined && macro.body.length === 0 && !macro.parameters;
}

function noEffects(): MacroEffects {
  return { reads: { names: [], macros: [] }, writes: { names: [], macros: [] } };
}

export const macroTable = new MacroTable();
