/** The entries of gettext catalogues. */
export { type Entry as CatalogueEntry, flagsOf as entryFlags } from '../../../catalogues/catalogue';
export {
  keepsDirectives,
  type MessageArgument,
  type MessageFormat,
  parseMessage,
} from '../../../catalogues/message-format';
export type { Use as TextUse } from '../../../catalogues/use-finder';
export type { CatalogueReport } from '../catalogue-context';
