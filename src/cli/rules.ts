import { rules } from '../index';
import { formatRuleList } from '../report/rule-pages';
import { wantsColour } from './colour';
import { EXIT, type ExitCode } from './command';
import type { Invocation } from './invocation';
import { writeResult } from './streams';

export async function run(invocation: Invocation): Promise<ExitCode> {
  await writeResult(formatRuleList(rules, wantsColour(invocation)));
  return EXIT.clean;
}
