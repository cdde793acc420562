/**
 * Names a finding by its code, not its position or message. Baselines and dashboards store these
 * values: a change to how one is computed needs a new baseline version and a new SARIF key.
 */
import { createHash } from 'node:crypto';
import { portablePath } from '../source/portable-path';
import type { Location, SourceFile } from '../source/source-file';
import type { SourceStore } from '../source/source-store';
import type { Finding } from './finding';

/** Hashes the lines of files. An unreadable file counts as blank. */
export class Fingerprinter {
  private readonly files = new Map<string, LineHashes>();

  constructor(
    private readonly sources: SourceStore,
    private readonly root: string,
  ) {}

  /** Of the line on which the location starts. */
  code({ path, line }: Location): string {
    return this.lines(path).hash(line);
  }

  /** Whether any line of the file has that `code`. */
  holds(path: string, code: string): boolean {
    return this.lines(path).has(code);
  }

  /** Of the lines around it. */
  context({ path, line }: Location): string {
    const lines = this.lines(path);
    return digest(`${lines.neighbour(line, -1)} ${lines.neighbour(line, 1)}`).slice(0, 8);
  }

  /**
   * Shared only by one rule's findings on one line. Identical lines are told apart by their order in
   * the file, not among the findings, so the value does not depend on what else a run reports.
   */
  identity({ ruleId, location }: Finding): string {
    const ordinal = this.lines(location.path).ordinal(location.line);
    return digest([ruleId, portablePath(this.root, location.path), this.code(location), ordinal].join('\0'));
  }

  /** The identities, made unique in the findings' order. */
  unique(findings: readonly Finding[]): Map<Finding, string> {
    const numbered = occurrenceNumberer();
    return new Map(findings.map((finding) => [finding, numbered(this.identity(finding))]));
  }

  private lines(path: string): LineHashes {
    let lines = this.files.get(path);
    if (!lines) this.files.set(path, (lines = new LineHashes(this.sources.find(path))));
    return lines;
  }
}

/** Makes identities unique, in the order in which they come: `a:1`, `b:1`, `a:2`. */
export function occurrenceNumberer(): (identity: string) => string {
  const counts = new Map<string, number>();
  return (identity) => {
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    return `${identity}:${count}`;
  };
}

class LineHashes {
  private readonly hashes = new Map<number, string>();
  private readonly ordinals: number[] = [];
  private readonly seen = new Map<string, number>();

  constructor(private readonly source: SourceFile | undefined) {}

  hash(line: number): string {
    let hash = this.hashes.get(line);
    if (hash === undefined) this.hashes.set(line, (hash = digest(this.normalised(line)).slice(0, 16)));
    return hash;
  }

  has(hash: string): boolean {
    for (let line = 1; line <= (this.source?.lineCount ?? 0); line++)
      if (this.hash(line) === hash) return true;
    return false;
  }

  /** The hash of the nearest line in that direction that is not blank. */
  neighbour(line: number, step: 1 | -1): string {
    for (let at = line + step; at >= 1 && at <= (this.source?.lineCount ?? 0); at += step) {
      if (this.normalised(at) !== '') return this.hash(at);
    }
    return '';
  }

  /** How many identical lines come before this one. */
  ordinal(line: number): number {
    while (this.ordinals.length < line) {
      const text = this.normalised(this.ordinals.length + 1);
      const count = this.seen.get(text) ?? 0;
      this.seen.set(text, count + 1);
      this.ordinals.push(count);
    }
    return this.ordinals[line - 1];
  }

  /** Blanks go, and non-ASCII text becomes one mark, so that indentation and encoding do not count. */
  private normalised(line: number): string {
    const text = this.source?.lineText(line) ?? '';
    return text.replace(/[^!-~\x80-\uffff]+/g, '').replace(/[\x80-\uffff]+/g, '?');
  }
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}
