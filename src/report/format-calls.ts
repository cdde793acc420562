import { type FormatCallCounts, uncheckedTotal } from '../semantics/format/census/counts';

/** How many format calls were checked in full, and how many were not. */
export interface CallSummary {
  checked: number;
  unchecked: number;
}

export function summariseCalls(counts: FormatCallCounts): CallSummary {
  return { checked: counts.checked, unchecked: uncheckedTotal(counts) };
}

export function addSummaries(a: CallSummary, b: CallSummary): CallSummary {
  return { checked: a.checked + b.checked, unchecked: a.unchecked + b.unchecked };
}
