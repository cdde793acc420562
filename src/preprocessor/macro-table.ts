import type { Macro } from './macro';
import { definitions, type Name } from './name';

/** What a stretch of a header needed of the macro table, and what it did to it. */
export interface MacroEffects {
  /** Pairs of a name's number and its definition's identity. Checking them touches no other object. */
  reads: number[];
  /** Such pairs too, with the definitions in `defined`. */
  writes: number[];
  defined: (Macro | undefined)[];
}

const UNDEFINED = 0;

/** The names are interned, so there is one table to a thread. */
class MacroTable {
  /** The identity of each name's definition, by the name's number. */
  private identities = new Int32Array(1 << 16);
  private written: number[][] = [];
  private effects: MacroEffects = { reads: [], writes: [], defined: [] };
  private clock = 0;
  private swaps = 0;
  /** A name stamped before this has not been seen by the current recording; 0 when reads are not wanted. */
  private since = 0;

  /** Undefines everything. */
  clear(): void {
    for (const writes of this.written)
      for (let at = 0; at < writes.length; at += 2) definitions[writes[at]] = undefined;
    this.identities.fill(UNDEFINED);
    this.written = [];
  }

  /** Starts a recording, which lasts until the next one. */
  record(withReads: boolean): MacroEffects {
    this.since = withReads ? ++this.clock : 0;
    this.effects = { reads: [], writes: [], defined: [] };
    this.written.push(this.effects.writes);
    return this.effects;
  }

  get(name: Name): Macro | undefined {
    if (name.stamp < this.since) this.noteRead(name);
    return definitions[name.number];
  }

  set(name: Name, macro: Macro | undefined): void {
    const identity = macro ? macro.identity : UNDEFINED;
    this.makeRoom(name);
    name.stamp = this.clock;
    name.disabled = false;
    definitions[name.number] = macro;
    this.identities[name.number] = identity;
    this.effects.writes.push(name.number, identity);
    this.effects.defined.push(macro);
  }

  /** A read that fails is moved to the front, where it rules the same segment out at once next time. */
  matches(reads: number[]): boolean {
    const { identities } = this;
    for (let at = 0; at < reads.length; at += 2) {
      const number = reads[at];
      const identity = reads[at + 1];
      if (identities[number] === identity) continue;
      const front = Math.min(at, (this.swaps++ & 3) * 2);
      reads[at] = reads[front];
      reads[at + 1] = reads[front + 1];
      reads[front] = number;
      reads[front + 1] = identity;
      return false;
    }
    return true;
  }

  replay({ writes, defined }: MacroEffects): void {
    if (defined.length === 0) return;
    const { identities } = this;
    for (let index = 0; index < defined.length; index++) {
      const number = writes[2 * index];
      definitions[number] = defined[index];
      identities[number] = writes[2 * index + 1];
    }
    this.written.push(writes);
  }

  private noteRead(name: Name): void {
    this.makeRoom(name);
    name.stamp = this.since;
    this.effects.reads.push(name.number, this.identities[name.number]);
  }

  private makeRoom({ number }: Name): void {
    if (number < this.identities.length) return;
    const larger = new Int32Array(number * 2);
    larger.set(this.identities);
    this.identities = larger;
  }
}

export const macroTable = new MacroTable();
