import type { Rule } from '../src/engine/rule-api';
import * as all from './all';

const FAMILIES = ['literal', 'concatenation', 'usage', 'format', 'macro'];

/** By family, then by id. */
export const RULES: readonly Rule[] = Object.values<Rule>(all).sort(
  (a, b) => FAMILIES.indexOf(a.family) - FAMILIES.indexOf(b.family) || (a.id < b.id ? -1 : 1),
);
