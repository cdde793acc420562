/** An SDK's function that nothing declares, as when a `config.h` that is not generated yet would include its header. */
import { expandNames } from '../../../library/sdk';
import { SDKS } from '../../../library/sdks';
import type { FormatSignature } from '../signature';

let orphans: Map<string, FormatSignature> | undefined;

/** Only for the names that are signs of their SDK, since other code is unlikely to have those. */
export function orphanSignature(name: string): FormatSignature | undefined {
  return (orphans ??= listOrphans()).get(name);
}

function listOrphans(): Map<string, FormatSignature> {
  const signatures = new Map<string, FormatSignature>();
  for (const { signs, formats, os, never } of SDKS) {
    const distinctive = new Set(os || never ? [] : expandNames(signs));
    for (const { names, format, style = 'printf', values, grammar, notation, typeSafe } of formats) {
      if (typeof format !== 'number' || style !== 'printf' || values !== undefined || notation || typeSafe)
        continue;
      for (const name of expandNames(names).filter((each) => distinctive.has(each)))
        signatures.set(name, {
          style,
          format: format - 1,
          firstArgument: format,
          source: 'declared',
          grammar,
        });
    }
  }
  return signatures;
}
