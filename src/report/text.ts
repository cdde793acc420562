import type { Finding, Note } from '../engine/finding';
import { printable } from '../source/printable';
import type { Location } from '../source/source-file';
import { foldFindings } from './causes';
import { CodeFrame } from './code-frame';
import { createPalette, type Paint, type Palette } from './palette';
import type { Report } from './report';
import { ruleCountLines, summaryLines } from './text-summary';
import { circumstances, otherUsesHeading, terminalPath } from './wording';

/** A longer chain of expansions or steps shows its two ends. */
const MAX_NOTES = 8;

const DEFAULT_MAX_PER_RULE = 20;

export function formatText(report: Report): string {
  const palette = createPalette(report.colour);
  const limit = (report.maxPerRule ?? DEFAULT_MAX_PER_RULE) || Infinity;
  const all = foldFindings(report);
  const counts = new Map<string, number>();
  const shown = all.filter(({ first: { ruleId } }) => {
    const before = counts.get(ruleId) ?? 0;
    counts.set(ruleId, before + 1);
    return before < limit;
  });
  const blocks = shown.map(({ first, others }) =>
    new FindingBlock(first, report, palette).lines(others, limit),
  );
  const summary = summaryLines(
    report,
    all.map(({ first }) => first),
    palette,
  );
  return [...blocks, ruleCountLines(counts, limit), summary]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

class FindingBlock {
  private readonly frame: CodeFrame;

  constructor(
    private readonly finding: Finding,
    private readonly report: Report,
    private readonly palette: Palette,
  ) {
    const places = [
      finding,
      ...finding.expansions,
      ...finding.related,
      ...finding.flow,
      ...(finding.fix?.edits ?? []),
    ];
    this.frame = new CodeFrame(
      palette,
      places.reduce((line, place) => Math.max(line, place.location.endLine), 1),
    );
  }

  lines(otherUses: readonly Finding[], limit: number): string[] {
    const { level, ruleId, message, location, expansions, related, flow, help } = this.finding;
    const paint = this.palette[level];
    const where = circumstances(this.finding);
    return [
      paint(`${level}[${ruleId}]`) + this.palette.bold(`: ${printable(message)}`),
      ...this.place(location, paint),
      ...this.notes(expansions, () => 'note'),
      ...this.notes(related, () => 'note'),
      ...this.notes(flow, (index) => `step ${index + 1}`),
      ...(where ? [this.remark('note', `this holds ${where}`)] : []),
      ...(help ? [this.remark('help', help)] : []),
      ...this.fix(),
      ...this.otherUses(otherUses, limit),
    ];
  }

  private otherUses(uses: readonly Finding[], limit: number): string[] {
    if (uses.length === 0) return [];
    const lines = uses.slice(0, limit).map(({ location, message }) => {
      const [arrow] = this.place(location, this.palette.note, false);
      return message === this.finding.message ? arrow : `${arrow}: ${printable(message)}`;
    });
    const rest = uses.length - limit;
    return [
      `${this.palette.note('note')}: ${otherUsesHeading(uses.length)}`,
      ...lines,
      ...(rest > 0 ? [`${this.palette.gutter('...')} ${rest} more (--max-per-rule 0 shows all)`] : []),
    ];
  }

  private notes(notes: readonly Note[], labelOf: (index: number) => string): string[] {
    const hidden = notes.length - MAX_NOTES;
    return notes.flatMap(({ message, location }, index) => {
      const gap = index - MAX_NOTES / 2;
      if (gap >= 0 && gap < hidden) return gap === 0 ? [`${this.palette.gutter('...')} ${hidden} more`] : [];
      const heading = `${this.palette.note(labelOf(index))}: ${printable(message)}`;
      return [heading, ...this.place(location, this.palette.note, !this.isMainLocation(location))];
    });
  }

  private isMainLocation({ path, start, end }: Location): boolean {
    const main = this.finding.location;
    return path === main.path && start === main.start && end === main.end;
  }

  private place(location: Location, paint: Paint, withFrame = true): string[] {
    const source = withFrame ? this.report.sources.find(location.path) : undefined;
    const name = `${terminalPath(this.report.cwd, location.path)}:${location.line}:${location.column}`;
    const arrow = `${this.frame.margin}${this.palette.gutter('-->')} ${name}`;
    return source ? [arrow, ...this.frame.span(source, location, paint)] : [arrow];
  }

  private fix(): string[] {
    const { fix, location } = this.finding;
    if (!fix?.edits.length) return [];
    const source = this.report.sources.find(location.path);
    const remark = this.remark('fix', `${fix.description} (${fix.safe ? '--fix' : '--fix-unsafe'})`);
    return source ? [remark, ...this.frame.fix(source, fix)] : [remark];
  }

  private remark(label: 'note' | 'help' | 'fix', text: string): string {
    const paint = label === 'note' ? this.palette.note : this.palette.help;
    return `${this.frame.margin} ${this.palette.gutter('=')} ${paint(label)}: ${printable(text)}`;
  }
}
