/** A command's parsed arguments. */
export class Invocation {
  constructor(
    private readonly values: Record<string, unknown>,
    readonly operands: readonly string[],
    readonly compilerFlags: readonly string[],
  ) {}

  /** Every value of a repeatable option. */
  all(name: string): string[] | undefined {
    const value = this.values[name];
    return value === undefined ? undefined : [value].flat().map(String);
  }

  /** Like `all`, with each value split at commas. */
  list(name: string): string[] | undefined {
    return this.all(name)?.flatMap((value) => value.split(',').map((item) => item.trim()));
  }

  /** The last value given. */
  text(name: string): string | undefined {
    return this.all(name)?.at(-1);
  }

  /** False for `--no-NAME`. */
  toggle(name: string): boolean | undefined {
    const value = this.text(name);
    return value === undefined ? undefined : value === 'true';
  }
}
