/** What a rule on gettext catalogues is given. */
import type { Entry } from '../../catalogues/catalogue';
import type { TextRange } from '../../catalogues/message';
import type { Use } from '../../catalogues/use-finder';
import type { Location } from '../../source/source-file';

export interface CatalogueReport {
  at: TextRange;
  message: string;
  help: string;
  /** Each in the catalogue, or at a location in another file. */
  related: { at: TextRange | Location; message: string }[];
}

export interface CatalogueContext {
  /** Where the project's code uses the entry's text; undefined if it has no code. It searches, so ask last. */
  usesOf(this: void, entry: Entry): Use[] | undefined;
  report(this: void, report: CatalogueReport): void;
}

export type CatalogueCheck = (entry: Entry, context: CatalogueContext) => void;
