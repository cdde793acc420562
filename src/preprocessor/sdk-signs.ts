/** The SDKs that a file's own text shows it to use. */
import { expandNames, type Sdk } from '../library/sdk';
import { SDKS } from '../library/sdks';
import { attachment } from '../source/attachment';
import { addTo } from '../source/multimap';
import type { LexedFile } from './lexed-file';
import { intern, type Name } from './name';
import { spell } from './token';

interface Sign {
  sdk: Sdk;
  /** The tokens after its first name, as in `Serial.print`. */
  rest: string[];
}

let byName: Map<Name, Sign[]> | undefined;

/** A sign in an `#if` branch does not count, since portable code has such branches for many SDKs. */
export const signedIn = attachment((file: LexedFile): Sdk[] => {
  const { tokens } = file;
  const signs = (byName ??= readSigns());
  const found = new Set<Sdk>();
  const imitated = new Set<Sdk>();
  for (let at = 0; at < tokens.length; at++) {
    const { name, start } = tokens[at];
    const begun = name && signs.get(name);
    if (!begun) continue;
    for (const { sdk, rest } of begun) {
      if (found.has(sdk) || !rest.every((text, index) => tokens[at + 1 + index]?.text === text)) continue;
      if (file.branchAt(start)?.isGuard ?? true)
        (tokens[at - 1]?.text === 'define' ? imitated : found).add(sdk);
    }
  }
  return [...found].filter((sdk) => !imitated.has(sdk));
});

function readSigns(): Map<Name, Sign[]> {
  const signs = new Map<Name, Sign[]>();
  for (const sdk of SDKS) {
    for (const sign of expandNames(sdk.signs)) {
      const [first, ...rest] = sign.match(/\w+|\W+/g)!;
      addTo(signs, intern(first), { sdk, rest });
    }
  }
  return signs;
}

/** Whether the file always includes a header that code for the SDK never does. */
export function rulesOut(file: LexedFile, { never }: Sdk): boolean {
  return never !== undefined && never.some((header) => alwaysIncluded(file).has(`<${header}>`));
}

const alwaysIncluded = attachment(
  ({ directives }: LexedFile): Set<string> =>
    new Set(
      directives
        .filter(({ name, conditional }) => name === 'include' && !conditional)
        .map(({ operands }) => spell(operands)),
    ),
);
