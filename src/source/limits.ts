import { AnalysisError } from './errors';

/** Bounds on the work that one file can cause. docs/limits.md lists them for users. */
export const LIMITS = {
  'file size': { max: 64 * 1024 * 1024, unit: 'bytes' },
  'token count': { max: 6_000_000, unit: 'tokens' },
  'literal length': { max: 64 * 1024 * 1024, unit: 'characters' },
  'made token length': { max: 1_000_000, unit: 'characters' },
  'parameter count': { max: 4096, unit: 'parameters' },
  'directive count': { max: 3_000_000, unit: 'directives' },
  'include depth': { max: 200, unit: 'levels' },
  'include count': { max: 100_000, unit: 'inclusions' },
  'expansion size': { max: 2_000_000, unit: 'tokens' },
  'expansion work': { max: 300_000_000, unit: 'tokens' },
  'expansion depth': { max: 600, unit: 'levels' },
  nesting: { max: 512, unit: 'levels' },
  'syntax depth': { max: 20_000, unit: 'levels' },
  'analysis time': { max: 120, unit: 'seconds' },
  'parse time': { max: 10, unit: 'seconds' },
} as const;

export type LimitName = keyof typeof LIMITS;

export class LimitError extends AnalysisError {
  constructor(name: LimitName, where?: string) {
    const { max, unit } = LIMITS[name];
    super(`exceeds the ${name} limit (${max.toLocaleString('en-US')} ${unit})${where ? ` at ${where}` : ''}`);
  }
}

export function checkLimit(name: LimitName, amount: number): void {
  if (amount > LIMITS[name].max) throw new LimitError(name);
}
