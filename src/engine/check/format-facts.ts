import { formatterAt } from '../../project/definition-finder';
import type { ConfiguredSignature } from '../../semantics/format/recognition/configured';
import type { FormatFacts } from '../../semantics/format/signature';
import type { FormatFunctionSetting } from '../plan';
import type { Session } from './session';

/** What the configuration and the project's other files say about format functions. */
export function formatFacts(
  settings: readonly FormatFunctionSetting[],
  { files, surroundings }: Session,
): FormatFacts {
  return {
    hasSettings: settings.length > 0,
    configured: (name) => {
      const setting = settings.findLast((each) => `::${name}`.endsWith(`::${each.name.replace('->', '.')}`));
      return setting && signatureOf(setting);
    },
    mayBeConfigured: (name) =>
      settings.length > 0 && settings.some((each) => each.name.split(/::|\.|->/).at(-1) === name),
    forwarding: (name, near) =>
      files.record(['forwarding', name, near], surroundings.forwarding(name, near)).value,
    formatter: (place) => formatterAt(place, surroundings.fileSystem),
  };
}

function signatureOf({
  style,
  format,
  firstArgument,
  conversions,
}: FormatFunctionSetting): ConfiguredSignature | 'none' {
  if (style === 'none') return style;
  return {
    style,
    format: format - 1,
    firstArgument: firstArgument > 0 ? firstArgument - 1 : undefined,
    source: 'declared',
    library: 'fmt',
    conversions,
  };
}
