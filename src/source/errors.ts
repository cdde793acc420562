/** Bad usage or configuration. Its message is one line for the user, and the exit code is 2. */
export class UsageError extends Error {}

/** One file cannot be analysed: it is unreadable or past a limit. The other files are still reported. */
export class AnalysisError extends Error {}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}

/** For work on a guess or on another file, whose failure is no fault of the file being linted. */
export function unlessItFails<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof AnalysisError) return undefined;
    throw error;
  }
}
