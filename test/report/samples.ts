import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Finding } from '../../src/engine/finding';
import type { RuleMeta } from '../../src/engine/rules/meta';
import type { Report } from '../../src/report';
import { FileSystem } from '../../src/source/file-system';
import { SourceStore } from '../../src/source/source-store';

export const ROOT = resolve('/sample-project');

export const RULES: RuleMeta[] = [
  rule('unknown-escape', 'literal', 'warning'),
  rule('overlong-literal', 'literal', 'strict'),
  rule('missing-comma', 'concatenation', 'warning'),
  {
    ...rule('format-invalid', 'format', 'error'),
    strictForms: 'A redundant flag.',
    references: { cert: ['FIO47-C'], misra: ['4.1'], cwe: [134] },
    securitySeverity: 7,
  },
];

function rule(id, family, level): RuleMeta {
  return {
    id,
    family,
    level,
    summary: `Finds \`${id}\` faults.`,
    explanation: 'The first paragraph.\n\nThe second paragraph.',
    examples: { language: 'c', wrong: 'int wrong;\n', right: 'int right;\n' },
    exceptions: ['Raw strings.'],
  };
}

/** Files in memory, and findings that point at text in them. */
export class Sample {
  readonly sources: SourceStore;
  readonly paths: string[];

  constructor(
    files: Record<string, string | Uint8Array>,
    readonly root = ROOT,
  ) {
    const overlays = new Map(
      Object.entries(files).map(([name, text]) => [join(root, name), Buffer.from(text)]),
    );
    this.sources = new SourceStore(new FileSystem(overlays));
    this.paths = [...overlays.keys()];
  }

  at(name: string, text: string, occurrence = 0) {
    const source = this.sources.get(join(this.root, name));
    let start = -1;
    for (let seen = 0; seen <= occurrence; seen++) start = source.text.indexOf(text, start + 1);
    if (start < 0) throw new Error(`${name} lacks ${text}`);
    return source.locate(start, start + text.length);
  }

  finding(name: string, text: string, more: Partial<Finding> = {}): Finding {
    return {
      ruleId: 'unknown-escape',
      level: 'warning',
      message: 'it is wrong',
      help: 'put it right',
      location: this.at(name, text),
      expansions: [],
      related: [],
      flow: [],
      ...more,
    };
  }

  /** One finding for each `BAD` in the files. */
  findings(more: Partial<Finding> = {}): Finding[] {
    return this.paths.flatMap((path) => {
      const name = path.slice(this.root.length + 1);
      const matches = [...this.sources.get(path).text.matchAll(/BAD/g)];
      return matches.map((_, index) =>
        this.finding(name, 'BAD', { location: this.at(name, 'BAD', index), ...more }),
      );
    });
  }

  report(findings: Finding[], more: Partial<Report> = {}): Report {
    const { sources, root, paths } = this;
    const run = { version: '1.2.3', colour: false, fileCount: paths.length };
    return { findings, failures: [], rules: RULES, sources, root, cwd: root, ...run, ...more };
  }
}

/** A report that uses every field of a finding. */
export function richReport(more: Partial<Report> = {}): Report {
  const sample = new Sample({
    'src/a b#1.c': 'void f(void) {\n\tconst char *p = "%y";\n\tLOG(p, 1);\n}\nchar *s[] = { "a" "b" };\n',
    'log.h': 'int log_line(const char *, ...);\n#define LOG(...) log_line(__VA_ARGS__)\n',
  });
  const name = 'src/a b#1.c';
  const fix = (text, replacement, safe) => ({
    description: `write \`${replacement}\``,
    safe,
    edits: [{ location: sample.at(name, text), text: replacement }],
  });
  const findings = [
    sample.finding(name, 'LOG(p, 1)', {
      ruleId: 'format-invalid',
      level: 'error',
      message: '`%y` is no conversion, nor is `{0}`',
      expansions: [{ message: 'expanded from `LOG`', location: sample.at('log.h', 'log_line', 1) }],
      related: [{ message: '`log_line` is declared here', location: sample.at('log.h', 'log_line') }],
      flow: [
        { message: '`p` points to the literal', location: sample.at(name, '"%y"') },
        { message: 'it is used as a format', location: sample.at(name, 'LOG(p, 1)') },
      ],
      fix: fix('%y', '%d', false),
      targets: ['windows-x64'],
      condition: 'defined(_WIN32)',
    }),
    sample.finding(name, '"a"', { ruleId: 'missing-comma', fix: fix('"a"', '"a",', true) }),
    sample.finding(name, '"b"', { ruleId: 'unused-suppression' }),
  ];
  const failures = [{ path: join(ROOT, 'deep.c'), message: 'exceeds the nesting limit (512 levels)' }];
  return sample.report(findings, { failures, ...more });
}

/** Gives each test of the file an empty folder. */
export function useTemporaryFolder(): (...parts: string[]) => string {
  let folder: string;
  beforeEach(() => void (folder = realpathSync(mkdtempSync(join(tmpdir(), 'strlint-test-')))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return (...parts) => join(folder, ...parts);
}
