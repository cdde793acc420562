import { mergeSarifFiles } from '../report/merge';
import { EXIT, type ExitCode } from './command';
import type { Invocation } from './invocation';
import { writeResult } from './streams';

export async function run(invocation: Invocation): Promise<ExitCode> {
  await writeResult(mergeSarifFiles(invocation.operands), invocation.text('output'));
  return EXIT.clean;
}
