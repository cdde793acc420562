import type { Name } from '../preprocessor/name';
import { closerOf, Flag, Kind } from '../preprocessor/token';
import { attachment } from '../source/attachment';
import { forEachCandidateName } from '../syntax/candidate-names';
import type { RecordSyntax } from '../syntax/declaration';
import { isName, looksLikeMacro } from '../syntax/keywords';
import { type Entry, membersOf } from '../syntax/outline';
import { declare, enumeratorsNamed } from './declarations/declare';
import { resolveName, resolveType } from './resolve-type';
import { Scope } from './scope';
import { lazy, simpleVariable, type Symbol, type Variable } from './symbols';
import type { RecordType, Type } from './types';

/** A struct, union or class; for a template, one instance of it. */
export class RecordScope extends Scope {
  readonly type: RecordType = { kind: 'record', record: this };
  readonly bases = lazy(() => this.syntax.bases.map((base) => resolveName(base, this.enclosing)), []);
  /** The non-static data members, in order. Undefined if some may be unseen. */
  readonly fields = lazy(() => this.findFields(), undefined);
  private readonly found = new Map<Name, readonly Symbol[]>();
  private readonly declared = new Map<Entry, Symbol[]>();

  constructor(
    readonly syntax: RecordSyntax,
    private readonly enclosing: Scope,
    readonly args: readonly Type[],
  ) {
    super(enclosing.program, enclosing);
  }

  get name(): string {
    return this.syntax.name?.last.text ?? '';
  }

  get namespace(): string {
    return this.enclosing.path;
  }

  get qualifiedName(): string {
    return this.namespace === '' ? this.name : `${this.namespace}::${this.name}`;
  }

  override get path(): string {
    return this.cpp ? this.qualifiedName : '';
  }

  get cpp(): boolean {
    return this.program.cpp;
  }

  override get open(): boolean {
    const unseen = (base: Type): boolean => base.kind !== 'record' || base.record.open;
    return !this.syntax.body || this.program.guard(() => this.bases().some(unseen), true);
  }

  own(name: Name): readonly Symbol[] {
    if (this.cpp && name === this.syntax.name?.last) {
      return [
        {
          kind: 'type',
          name,
          token: this.syntax.name.token,
          tag: true,
          complete: true,
          resolve: (args) => this.injected(args),
        },
      ];
    }
    let symbols = this.found.get(name);
    if (!symbols) {
      symbols = this.direct(name);
      if (symbols.length === 0) symbols = this.program.guard(() => this.inherited(name), []);
      this.found.set(name, symbols);
    }
    return symbols;
  }

  constructors(): readonly Symbol[] {
    return this.syntax.name ? this.direct(this.syntax.name.last) : [];
  }

  symbolsOf(entry: Entry): Symbol[] {
    let symbols = this.declared.get(entry);
    if (!symbols) {
      this.declared.set(entry, []);
      this.declared.set(entry, (symbols = declare(entry.declaration, this, 'member', entry)));
    }
    return symbols;
  }

  /** Inside a class template, its name alone means this instance. */
  private injected(args: readonly Type[] | undefined): Type {
    const { name } = this.syntax;
    const template =
      args &&
      name &&
      this.enclosing
        .lookup(name.last, name.at, 'tag')
        .find((symbol) => symbol.kind === 'type' && symbol.complete);
    return template?.kind === 'type' ? template.resolve(args) : this.type;
  }

  private direct(name: Name): Symbol[] {
    return (indexOf(this.syntax).get(name) ?? []).flatMap((entry) => {
      const symbols = this.symbolsOf(entry).filter((symbol) => symbol.name === name);
      symbols.push(...enumeratorsNamed(name, entry.declaration, this));
      const anonymous = symbols.length === 0 ? this.anonymousMember(entry) : undefined;
      return anonymous?.kind === 'record' ? anonymous.record.own(name) : symbols;
    });
  }

  private inherited(name: Name): readonly Symbol[] {
    for (const base of this.bases()) {
      const symbols = base.kind === 'record' ? base.record.own(name) : [];
      if (symbols.length > 0) return symbols;
    }
    return [];
  }

  private anonymousMember({ declaration: { base, declarators } }: Entry): Type | undefined {
    return base.kind === 'record' && !base.name && declarators.length === 0
      ? resolveType(base, this)
      : undefined;
  }

  private findFields(): Variable[] | undefined {
    if (!this.syntax.body || this.syntax.bases.length > 0) return undefined;
    const fields: Variable[] = [];
    for (const entry of membersOf(this.syntax)) {
      const { base, declarators, using } = entry.declaration;
      const anonymous = this.anonymousMember(entry);
      const token = entry.tokens[entry.from];
      if (startsWithUnseenMembers(entry)) return undefined;
      if (anonymous && token.name)
        fields.push(simpleVariable(token, token.name, this, 'member', () => anonymous));
      else if (!using && declarators.length === 0 && base.kind === 'named') return undefined;
      for (const symbol of this.symbolsOf(entry))
        if (symbol.kind === 'variable' && symbol.storage === 'member') fields.push(symbol);
    }
    return fields;
  }
}

/** `OBJECT_HEAD` or `LIST_LINKS(item)` on a line of its own. */
function startsWithUnseenMembers({ tokens, from, to }: Entry): boolean {
  if (tokens[from].file.mode.cpp || !isName(tokens[from]) || !looksLikeMacro(tokens[from])) return false;
  const after = tokens[from + 1]?.kind === Kind.OpenParen ? closerOf(tokens, from + 1, to) + 1 : from + 1;
  return after >= to || tokens[after].kind === Kind.Semicolon || tokens[after].has(Flag.LineStart);
}

const indexOf = attachment((syntax: RecordSyntax): Map<Name, Entry[]> => {
  const index = new Map<Name, Entry[]>();
  for (const entry of membersOf(syntax)) {
    forEachCandidateName(entry, (name) => {
      const list = index.get(name);
      if (!list) index.set(name, [entry]);
      else if (list.at(-1) !== entry) list.push(entry);
    });
  }
  return index;
});
