import { parseCatalogue } from '../../catalogues/catalogue';
import type { Outline } from './scanner';

/** No comment may stand inside a catalogue's entry, so an entry is covered whole, as a `#define` is. */
export function catalogueOutline(text: string): Outline {
  const { comments, entries } = parseCatalogue(text);
  return { comments, defines: entries };
}
