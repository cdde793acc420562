import { relative } from 'node:path';
import { planFor, prepareRun } from '../../src/engine/planning/planning';

export const RULES = [
  { id: 'plain', family: 'literal', level: 'error' },
  { id: 'forms', family: 'literal', level: 'warning', strictForms: 'More.' },
  { id: 'picky', family: 'literal', level: 'strict' },
  { id: 'other', family: 'format', level: 'error' },
];

/** The plan for a sandbox, with its lists of files relative to the root. */
export function planned(sandbox, paths = [], options = {}) {
  const run = prepareRun({ paths }, { cwd: sandbox.root, ...options }, RULES);
  const plan = planFor(run, run.paths);
  const [linted, project, foreign] = [run.paths, plan.projectFiles, plan.foreignFiles].map((list) =>
    list.map((path) => relative(plan.root, path)),
  );
  return { ...plan, run, linted, project, foreign };
}
