import { printTable } from './table';

export function percentage(part: number, whole: number): string {
  return whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : '-';
}

/** A row for each kind of fault, and one for all. */
export function printRecallTable(
  heading: readonly string[],
  outcomes: readonly { kind: string; found: boolean }[],
): void {
  const row = (name: string, some: typeof outcomes): (string | number)[] => {
    const found = some.filter((outcome) => outcome.found).length;
    return [name, some.length, found, percentage(found, some.length)];
  };
  const kinds = [...new Set(outcomes.map(({ kind }) => kind))].sort();
  const ofKind = (kind: string): typeof outcomes => outcomes.filter((outcome) => outcome.kind === kind);
  printTable([heading, ...kinds.map((kind) => row(kind, ofKind(kind))), row('all', outcomes)]);
}
