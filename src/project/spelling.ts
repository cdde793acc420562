/** The candidate that takes the fewest edits to reach. */
export function nearestName(name: string, candidates: readonly string[]): string {
  const costs = candidates.map((candidate) => costOf(name.toLowerCase(), candidate.toLowerCase()));
  return candidates[costs.indexOf(Math.min(...costs))];
}

/** `unknown rule "missing-coma"; did you mean "missing-comma"?` A short list of choices is given too. */
export function describeUnknown(kind: string, name: string, candidates: readonly string[]): string {
  const choices = candidates.length <= 7 ? ` (choices: ${candidates.join(', ')})` : '';
  return `unknown ${kind} ${JSON.stringify(name)}; did you mean "${nearestName(name, candidates)}"?${choices}`;
}

/** A name that was cut short is nearer than its edit distance says. */
function costOf(name: string, candidate: string): number {
  const distance = editDistance(name, candidate);
  return name.length > 2 && candidate.includes(name) ? Math.min(distance, 1.5) : distance;
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const substitution = previous[column] + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(substitution, previous[column + 1] + 1, current[column] + 1));
    }
    previous = current;
  }
  return previous[to.length];
}
