import { UNUSED_SUPPRESSION } from '../engine/suppressions/rule';
import { rules } from '../index';
import { describeUnknown } from '../project/spelling';
import { formatRulePage } from '../report/rule-pages';
import { UsageError } from '../source/errors';
import { wantsColour } from './colour';
import { EXIT, type ExitCode } from './command';
import type { Invocation } from './invocation';
import { writeResult } from './streams';

export async function run(invocation: Invocation): Promise<ExitCode> {
  const [id] = invocation.operands;
  const pages = [...rules, UNUSED_SUPPRESSION];
  const page = pages.find((rule) => rule.id === id);
  if (!page)
    throw new UsageError(
      describeUnknown(
        'rule',
        id,
        pages.map((rule) => rule.id),
      ),
    );
  await writeResult(formatRulePage(page, wantsColour(invocation)));
  return EXIT.clean;
}
