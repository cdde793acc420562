/** Quick fixes, suppression comments, and fix-all. */
import { type CodeAction, CodeActionKind, type CodeActionParams, TextEdit } from 'vscode-languageserver/node';
import type { Edit, Finding } from '../engine/finding';
import { planFixes } from '../engine/fixes/fixes';
import type { RuleMeta } from '../engine/rules/meta';
import { suppressingEdit } from '../engine/suppressions/insertion';
import { sentence } from '../report/wording';
import { printable } from '../source/printable';
import type { SourceStore } from '../source/source-store';
import { rangeOf, toDiagnostic } from './diagnostics';
import type { DocumentPaths } from './documents';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.strlint`;

/** One document's findings, for its present text. */
export interface Subject {
  findings: readonly Finding[];
  sources: SourceStore;
  rules: readonly RuleMeta[];
  paths: DocumentPaths;
}

/** The findings on the range's lines count, since some editors send no more than the cursor. */
export function codeActions({ range, context: { only } }: CodeActionParams, subject: Subject): CodeAction[] {
  const isWanted = (kind: string): boolean => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true;
  const here = subject.findings.filter(
    ({ location }) => location.line - 1 <= range.end.line && range.start.line <= location.endLine - 1,
  );
  const quick = isWanted(CodeActionKind.QuickFix) ? here : [];
  return [
    ...quick.flatMap((finding) => quickFix(finding, subject)),
    ...quick.flatMap((finding) => suppression(finding, subject)),
    ...(isWanted(FIX_ALL) ? fixAll(subject) : []),
  ];
}

function quickFix(finding: Finding, subject: Subject): CodeAction[] {
  const { fix } = finding;
  if (!fix?.edits.length) return [];
  const title = sentence(printable(fix.description)).replace(/\.$/, '') + (fix.safe ? '' : ' (unsafe)');
  return [
    { ...action(title, CodeActionKind.QuickFix, [finding], fix.edits, subject), isPreferred: fix.safe },
  ];
}

function suppression(finding: Finding, subject: Subject): CodeAction[] {
  const edit = suppressingEdit(finding, subject.sources.get(finding.location.path), subject.rules);
  return edit
    ? [action(`Suppress ${finding.ruleId} here`, CodeActionKind.QuickFix, [finding], [edit], subject)]
    : [];
}

/** Those that `--fix` would take in its first pass. */
function fixAll(subject: Subject): CodeAction[] {
  const fixed = planFixes(subject.findings, subject.sources, { unsafe: false }).flatMap(
    (patch) => patch.findings,
  );
  const edits = fixed.flatMap(({ fix }) => fix?.edits ?? []);
  const distinct = new Map(
    edits.map((edit) => [`${edit.location.start} ${edit.location.end} ${edit.text}`, edit]),
  );
  return fixed.length > 0
    ? [action("Apply all of strlint's safe fixes", FIX_ALL, fixed, [...distinct.values()], subject)]
    : [];
}

function action(
  title: string,
  kind: string,
  findings: Finding[],
  edits: Edit[],
  { paths }: Subject,
): CodeAction {
  const changes = edits.map(({ location, text }) => TextEdit.replace(rangeOf(location), text));
  return {
    title,
    kind,
    diagnostics: findings.map((finding) => toDiagnostic(finding, paths)),
    edit: { changes: { [paths.uriOf(edits[0].location.path)]: changes } },
  };
}
