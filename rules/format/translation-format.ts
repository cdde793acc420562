import {
  type CatalogueEntry,
  type CatalogueReport,
  entryFlags,
  keepsDirectives,
  type MessageArgument,
  type MessageFormat,
  parseMessage,
  plural,
  quote,
  type Rule,
  type TextUse,
} from '../../src/engine/rule-api';

export default {
  id: 'translation-format',
  family: 'format',
  level: 'error',
  summary: "A translation in a gettext catalogue whose directives disagree with the original's.",
  explanation:
    "The call passes the arguments that the original asks for, and `printf` then reads them by the translation, so the program misprints or crashes in that language alone. The calls in the project's code tell which entries are formats, even those with no `c-format` flag, which `msgfmt` does not check. The flag decides only where the code stores the text or passes it to an unknown function, or where the project has no C or C++ code.",
  examples: {
    language: 'po',
    wrong: '#, c-format\nmsgid "%d files in %s"\nmsgstr "In %s sind %d Dateien"',
    right: '#, c-format\nmsgid "%d files in %s"\nmsgstr "In %2$s sind %1$d Dateien"',
  },
  exceptions: [
    'Fuzzy, untranslated and obsolete entries.',
    'A text that the code never uses as a `printf` format, or no longer holds.',
    'Reordering with `%2$s`, and other flags, widths and precisions.',
    'A plural form that leaves the last arguments out, as `one file` does for `%d files`.',
    'An original with conversions that `printf` lacks.',
  ],
  references: { cert: ['FIO47-C'], cwe: [685, 686] },
  wakes: [],
  checks: {
    translation(entry, { usesOf, report }) {
      if (keepsDirectives(entry)) return;
      const original = fullestOriginal(entry);
      if (original.problem) return;
      const faults = entry.translations.flatMap((message) =>
        message.value === '' ? [] : (faultOf(parseMessage(message), original, entry) ?? []),
      );
      if (faults.length === 0) return;
      const uses = usesOf(entry);
      const use = uses?.find((each) => isFormatUse(each, entry));
      if (!use && !isTakenForFormat(entry, original, uses)) return;
      const cited = use
        ? [{ at: use.location, message: `it is the format of \`${use.receiver?.name}\` here` }]
        : [];
      for (const fault of faults) report({ ...fault, related: [...fault.related, ...cited] });
    },
  },
} satisfies Rule;

/** Either form of a plural entry may leave the number out. */
function fullestOriginal(entry: CatalogueEntry): MessageFormat {
  const [one, many = one] = [entry.original, entry.plural].flatMap((form) =>
    form ? parseMessage(form) : [],
  );
  return one.problem || one.arguments.length > many.arguments.length ? one : many;
}

/** A flag such as `gcc-internal-format` says that the project's own functions have another grammar. */
function isFormatUse({ role }: TextUse, entry: CatalogueEntry): boolean {
  if (role !== 'variadic') return role === 'printf';
  const grammars = entryFlags(entry).filter((flag) => flag.endsWith('-format'));
  return grammars.length === 0 || grammars.includes('c-format');
}

/** The flag is a guess of `xgettext`'s, and is believed only where the code cannot tell. */
function isTakenForFormat(
  entry: CatalogueEntry,
  original: MessageFormat,
  uses: TextUse[] | undefined,
): boolean {
  const isOpen = uses?.some(({ role }) => role === 'unknown') ?? true;
  return isOpen && entryFlags(entry).includes('c-format') && !original.readsAsProse;
}

function faultOf(
  translated: MessageFormat,
  original: MessageFormat,
  entry: CatalogueEntry,
): CatalogueReport | undefined {
  const { message, problem } = translated;
  if (problem)
    return {
      at: message.rangeOf(problem),
      message: `in this translation, ${problem.message}`,
      help: problem.help,
      related: [],
    };
  const wrong = translated.arguments.find(({ index, type }) => argumentAt(index, original)?.type !== type);
  if (wrong) return misread(wrong, translated, original);
  const dropped = entry.plural ? undefined : argumentAt(countOf(translated), original);
  return (
    dropped && {
      at: message,
      message: `the translation lacks the original's ${quote(dropped.spelling)}, so argument ${dropped.index + 1} is never shown`,
      help: 'add the directive to the translation',
      related: inOriginal(dropped, original),
    }
  );
}

function misread(
  argument: MessageArgument,
  translated: MessageFormat,
  original: MessageFormat,
): CatalogueReport {
  const at = translated.message.rangeOf(argument);
  const reading = `${quote(argument.spelling)} reads argument ${argument.index + 1}`;
  const wanted = argumentAt(argument.index, original);
  if (!wanted)
    return {
      at,
      message: `${reading}, but the original takes ${plural(countOf(original), 'argument')}`,
      help: 'remove the directive, or write `%%` for a percent sign',
      related: [{ at: original.message, message: 'the original is here' }],
    };
  return {
    at,
    message: `${reading}, which the original gives to ${quote(wanted.spelling)}`,
    help: "keep the original's directives; to reorder them, number them all, as in `%2$s` and `%1$d`",
    related: inOriginal(wanted, original),
  };
}

function inOriginal(argument: MessageArgument, { message }: MessageFormat): CatalogueReport['related'] {
  return [{ at: message.rangeOf(argument), message: `the original has ${quote(argument.spelling)} here` }];
}

function argumentAt(index: number, format: MessageFormat): MessageArgument | undefined {
  return format.arguments.find((argument) => argument.index === index);
}

function countOf(format: MessageFormat): number {
  return format.arguments.reduce((count, { index }) => Math.max(count, index + 1), 0);
}
