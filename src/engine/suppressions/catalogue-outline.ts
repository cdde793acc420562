import { readCatalogue } from '../../catalogues/catalogue';
import type { Outline } from './scanner';

/** No comment may stand inside a catalogue's entry, so an entry is covered whole, as a `#define` is. */
export function catalogueOutline(text: string): Outline {
  const outline: Outline = { comments: [], defines: [] };
  readCatalogue(text, {
    entry: ({ start, end }) => outline.defines.push({ start, end }),
    comment: (comment) => outline.comments.push(comment),
  });
  return outline;
}
