/** Bad usage or configuration. Its message is one line for the user, and the exit code is 2. */
export class UsageError extends Error {}

/** One file cannot be analysed: it is unreadable or past a limit. The other files are still reported. */
export class AnalysisError extends Error {}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}
