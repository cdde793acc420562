import { RULES } from '../../rules';
import { planFor, prepareRun, type Input } from '../engine/planning/planning';
import { preprocessUnit } from '../engine/preprocess';
import { AnalysisError, UsageError } from '../source/errors';
import { FileSystem } from '../source/file-system';
import { setupOptions, standardInputName } from './api-options';
import { EXIT, type ExitCode } from './command';
import type { Invocation } from './invocation';
import { describeOmissions, describeWarnings, shown } from './notices';
import { readStandardInput, tell, writeResult } from './streams';

export async function run(invocation: Invocation): Promise<ExitCode> {
  const setup = prepareRun(await inputOf(invocation), setupOptions(invocation), RULES);
  const [path] = setup.workspace.namedFiles;
  const file = invocation.text('output');
  if (path === undefined) throw new UsageError(`${invocation.operands[0]}: is a folder`);
  if (file !== undefined && new FileSystem().realPath(file) === path)
    throw new UsageError(`${file}: is the input file`);
  tell(...describeWarnings(setup.warnings));
  const plan = planFor(setup, [path]);
  try {
    const options = {
      lineMarkers: !invocation.toggle('P'),
      cwd: setup.workspace.cwd,
      spelling: standardInputName(invocation) ?? invocation.operands[0],
    };
    const { output, diagnostics, missingHeaders } = preprocessUnit(plan, plan.units[0], options);
    await writeResult(output, file);
    for (const { location, message } of diagnostics) {
      tell(`${shown(location.path)}:${location.line}:${location.column}: ${message}`);
    }
    tell(...describeOmissions(missingHeaders, 0, invocation.toggle('verbose') ?? false));
    return EXIT.clean;
  } catch (error) {
    if (!(error instanceof AnalysisError)) throw error;
    tell(`${shown(path)}: ${error.message}`);
    return EXIT.trouble;
  }
}

async function inputOf(invocation: Invocation): Promise<Input> {
  const path = standardInputName(invocation);
  return path === undefined ? { paths: invocation.operands } : { path, contents: await readStandardInput() };
}
