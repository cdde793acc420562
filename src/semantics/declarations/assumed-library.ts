/** Where a header is missing, it is most likely what includes `<string>`. So the main standard types are assumed. */
import { DEFAULT_DIALECTS } from '../../platform/dialect';
import { assumedLibraryText } from '../../platform/model-headers';
import type { Target } from '../../platform/targets';
import { lexModeOf } from '../../preprocessor/lexing/lex-mode';
import { LexedFile } from '../../preprocessor/lexed-file';
import type { Name } from '../../preprocessor/name';
import { SourceFile } from '../../source/source-file';
import { forEachCandidateName } from '../../syntax/candidate-names';
import { type Entry, FILE_SCOPE, outline } from '../../syntax/outline';

/** No name that a project is likely to have a function or variable of. */
const ASSUMED_NAME =
  /^(?:__iterator|basic_string(?:_view)?|w?string(?:_view)?|to_w?string|vector|map|pair|initializer_list|size_t|ptrdiff_t)$/;

const libraries = new Map<Target, Map<Name, Entry[]>>();

/** The declarations of `std::name`, if it is one of those that are assumed. */
export function assumedEntries(name: Name, target: Target): readonly Entry[] {
  if (!ASSUMED_NAME.test(name.text)) return [];
  let library = libraries.get(target);
  if (!library) libraries.set(target, (library = readLibrary(target)));
  return library.get(name) ?? [];
}

function readLibrary(target: Target): Map<Name, Entry[]> {
  const source = new SourceFile('<standard library>', assumedLibraryText(target));
  const { tokens } = new LexedFile(source, lexModeOf(DEFAULT_DIALECTS['c++']), 'system');
  const library = new Map<Name, Entry[]>();
  for (const entry of outline({ tokens, from: 0, to: tokens.length }, FILE_SCOPE).entries) {
    forEachCandidateName(entry, (name) => {
      const known = library.get(name) ?? [];
      if (!known.includes(entry)) library.set(name, [...known, entry]);
    });
  }
  return library;
}
