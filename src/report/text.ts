import type { Finding, Note } from '../engine/finding';
import { printable } from '../source/printable';
import type { Location } from '../source/source-file';
import { CodeFrame } from './code-frame';
import { createPalette, type Paint, type Palette } from './palette';
import type { Report } from './report';
import { circumstances, counted, terminalPath } from './wording';

/** A longer chain of expansions or steps shows its two ends. */
const MAX_NOTES = 8;

export function formatText(report: Report): string {
  const palette = createPalette(report.colour);
  const blocks = report.findings.map((finding) => new FindingBlock(finding, report, palette).lines());
  return [...blocks, summary(report, palette)].map((lines) => `${lines.join('\n')}\n`).join('\n');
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

  lines(): string[] {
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

function summary(report: Report, palette: Palette): string[] {
  const { findings, failures, fileCount, fixedCount, suppressedCount, baselinedCount } = report;
  const levels = (['error', 'warning'] as const).flatMap((level) => {
    const count = findings.filter((finding) => finding.level === level).length;
    return count > 0 ? [palette[level](counted(count, level))] : [];
  });
  const asides = [
    fixedCount && `${fixedCount} fixed`,
    suppressedCount && `${suppressedCount} suppressed`,
    baselinedCount && `${baselinedCount} in the baseline`,
  ].filter(Boolean);
  const outcome = levels.length > 0 ? levels.join(' and ') : 'no findings';
  const failed = new Set(failures.map((failure) => failure.path)).size;
  return [
    `Checked ${counted(fileCount, 'file')}: ${outcome}${asides.length > 0 ? ` (${asides.join(', ')})` : ''}.`,
    ...fixAdvice(findings),
    ...(failed > 0 ? [palette.error(`${counted(failed, 'file')} could not be analysed.`)] : []),
  ];
}

function fixAdvice(findings: readonly Finding[]): string[] {
  const safe = findings.filter(({ fix }) => fix?.safe).length;
  const unsafe = findings.filter(({ fix }) => fix && !fix.safe).length;
  if (safe === 0) return unsafe > 0 ? [`${unsafe} can be fixed with --fix-unsafe.`] : [];
  return [`${safe} can be fixed with --fix${unsafe > 0 ? `, and ${unsafe} more with --fix-unsafe` : ''}.`];
}
