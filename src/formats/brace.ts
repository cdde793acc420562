/** The brace grammar of `std::format` and {fmt}: `{[id][:spec]}`, with `{{` and `}}` as escapes. */
import type { FormatProblem } from './directive';
import { fault, placed, quote } from './problems';
import type { Fault } from './problems';

export { braceSpecProblem } from './brace-spec';
export type { BraceCategory } from './brace-spec';

export type BraceLibrary = 'std' | 'fmt';

/** An argument by name, or by its index, whether that is written or automatic. */
export interface BraceArgument {
  index?: number;
  name?: string;
}

export interface BraceField extends BraceArgument {
  start: number;
  end: number;
  /** The text after the colon. Not checked here: a custom formatter has its own grammar. */
  spec: string;
  /** The arguments that give the width or precision. */
  nested: BraceArgument[];
}

export interface ParsedBraceFormat {
  fields: BraceField[];
  /** At most one: both libraries give up at the first. */
  problems: FormatProblem[];
  /** One more than the highest index. */
  argumentCount: number;
  hasNames: boolean;
}

const ARGUMENT_ID = /^(?:0|[1-9]\d*|[A-Za-z_]\w*|)$/;
const NESTED_FIELD = /\{(\d+|[A-Za-z_]\w*|)\}/g;

export function parseBrace(text: string, library: BraceLibrary): ParsedBraceFormat {
  return new BraceParser(text, library).parse();
}

class BraceParser {
  private readonly result: ParsedBraceFormat = {
    fields: [],
    problems: [],
    argumentCount: 0,
    hasNames: false,
  };
  private numbering?: 'automatic' | 'manual';
  private nextIndex = 0;

  constructor(
    private readonly text: string,
    private readonly library: BraceLibrary,
  ) {}

  parse(): ParsedBraceFormat {
    const braces = /\{\{|\}\}|[{}]/g;
    for (let match = braces.exec(this.text); match; match = braces.exec(this.text)) {
      if (match[0] === '{') braces.lastIndex = this.readField(match.index);
      if (match[0] !== '}') continue;
      const found = fault('syntax', '`}` closes no field', 'write `}}` for a literal brace');
      this.report(found, { start: match.index, end: match.index + 1 });
    }
    return this.result;
  }

  /** Returns where the text goes on. */
  private readField(start: number): number {
    const end = this.endOfField(start);
    if (end === undefined) {
      const found = fault(
        'incomplete',
        '`{` opens a field that is never closed',
        'close it with `}`, or write `{{` for a literal brace',
      );
      this.report(found, { start, end: start + 1 });
      return this.text.length;
    }
    const body = this.text.slice(start + 1, end - 1);
    const id = body.split(':', 1)[0];
    if (ARGUMENT_ID.test(id)) this.addField({ start, end, spec: body.slice(id.length + 1), nested: [] }, id);
    else {
      const help = 'put a format after a colon, as in `{:x}`, or write `{{` and `}}` for literal braces';
      this.report(fault('syntax', `\`{\` opens a field, but ${quote(id)} names no argument`, help), {
        start,
        end,
      });
    }
    return end;
  }

  private endOfField(start: number): number | undefined {
    let depth = 0;
    for (let at = start; at < this.text.length; at++) {
      if (this.text[at] === '{') depth++;
      else if (this.text[at] === '}' && --depth === 0) return at + 1;
    }
    return undefined;
  }

  private addField(field: BraceField, id: string): void {
    Object.assign(field, this.resolve(id, field));
    for (const [, nestedId] of field.spec.matchAll(NESTED_FIELD))
      field.nested.push(this.resolve(nestedId, field));
    this.result.fields.push(field);
  }

  private resolve(id: string, field: BraceField): BraceArgument {
    if (/^\D/.test(id)) return this.resolveName(id, field);
    const numbering = id === '' ? 'automatic' : 'manual';
    this.numbering ??= numbering;
    if (numbering !== this.numbering) {
      this.report(
        fault(
          'position',
          'the format mixes automatic `{}` with numbered fields',
          'number every field, or none',
        ),
        field,
      );
    }
    const index = id === '' ? this.nextIndex++ : Number(id);
    this.result.argumentCount = Math.max(this.result.argumentCount, index + 1);
    return { index };
  }

  private resolveName(name: string, field: BraceField): BraceArgument {
    this.result.hasNames = true;
    if (this.library === 'std') {
      const message = `${quote(`{${name}}`)} names an argument, which \`std::format\` does not support`;
      this.report(
        fault('position', message, 'write `{}` or a number, or `{{` and `}}` for literal braces'),
        field,
      );
    }
    return { name };
  }

  private report(found: Fault, span: { start: number; end: number }): void {
    if (this.result.problems.length === 0) this.result.problems.push(placed(found, span));
  }
}
