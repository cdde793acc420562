import { expandNames } from '../library/sdk';
import { SDKS } from '../library/sdks';

let indexes: Map<string, number[]> | undefined;

/** Where an SDK's function or macro of this name takes a format of C's own grammar, from 0. */
export function sdkFormatIndexes(name: string): number[] {
  indexes ??= new Map(
    SDKS.flatMap(({ formats }) => formats)
      .filter(({ style, grammar, notation }) => !style && !grammar && !notation)
      .flatMap(({ names, format }) =>
        expandNames(names).map((each) => [each, [format].flat().map((at) => at - 1)]),
      ),
  );
  return indexes.get(name) ?? [];
}
