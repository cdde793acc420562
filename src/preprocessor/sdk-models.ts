/**
 * Which SDKs a unit wakes, and the files that then stand in for their headers. Each such file declares `SDK_MARKER`,
 * so the later layers learn what is awake by looking up a name, and what they remember by lookups stays true.
 */
import type { Sdk } from '../library/sdk';
import { SDKS } from '../library/sdks';
import { attachment } from '../source/attachment';
import { SourceFile } from '../source/source-file';
import type { Header } from './header-search';
import type { LexMode } from './lexing/lex-mode';
import { type Directive, LexedFile } from './lexed-file';
import { intern } from './name';
import { rulesOut, signedIn } from './sdk-signs';
import { Kind } from './token';

/** A struct whose members are the SDK's `anyObject`. */
export const SDK_MARKER = intern('__strlint_sdk');

/** Where the SDK's own headers are. */
export type Presence = 'missing' | 'system' | 'project';

export class SdkModel extends LexedFile {
  constructor(
    readonly sdk: Sdk,
    readonly presence: Presence,
    mode: LexMode,
  ) {
    // A stand-in bears its header's name, which may tell the target as the header would.
    const path = presence === 'missing' ? `<${sdk.name}>/${sdk.header}` : `<${sdk.name} in the ${presence}>`;
    super(new SourceFile(path, textOf(sdk, presence, mode)), mode, 'system');
  }
}

/** An enumeration of an unknown underlying type is known to be an integer, but not its size. */
const SOME_INTEGER = `#ifndef __some_integer
#define __some_integer __some_integer
typedef enum : __anything { __some_enumerator } __some_integer;
#endif
`;

const NONE: readonly never[] = [];
const models = new Map<string, SdkModel>();
const byHeader = new Map<string, { woken: Sdk[]; namesakes: Sdk[] }>();

/** A file with no `#include` is a fragment, or relies on what is included before it. */
export function modelsAtStart(main: LexedFile): readonly SdkModel[] {
  const includes = main.directives.some(({ name }) => name === 'include' || name === 'import');
  return includes ? NONE : modelsOf(signedIn(main), 'missing', main);
}

/** `header` is what the name was found to be. */
export function modelsAfterInclude(
  name: string,
  header: Header | undefined,
  directive: Directive | undefined,
  main: LexedFile,
): readonly SdkModel[] {
  if (directive?.file instanceof SdkModel) return NONE;
  const { woken, namesakes } = sdksOfHeader(name);
  const isFound = header && (header.ownership !== 'system' || namesakes.length === 0);
  if (isFound) return modelsOf(woken, header.ownership === 'system' ? 'system' : 'project', main);
  if (directive?.file.ownership === 'system') return header ? NONE : modelsOf(woken, 'missing', main);
  const signed = [...signedIn(main), ...(directive ? signedIn(directive.file) : NONE)].filter(
    (sdk) => !header || namesakes.includes(sdk),
  );
  const mayDeclare = signed.length > 0 && (!directive || isAtFileScope(directive));
  return modelsOf(mayDeclare ? [...woken, ...signed] : woken, 'missing', main);
}

function sdksOfHeader(name: string): { woken: Sdk[]; namesakes: Sdk[] } {
  let sdks = byHeader.get(name);
  if (!sdks) {
    const woken = SDKS.filter(({ headers }) => headers.test(name));
    byHeader.set(name, (sdks = { woken, namesakes: SDKS.filter(({ namesakes }) => namesakes?.test(name)) }));
  }
  return sdks;
}

function modelsOf(sdks: readonly Sdk[], presence: Presence, main: LexedFile): readonly SdkModel[] {
  if (sdks.length === 0) return NONE;
  const known = modelsIn(main)[presence];
  const modelsOfOne = (sdk: Sdk): readonly SdkModel[] => {
    if (!known.has(sdk)) known.set(sdk, rulesOut(main, sdk) ? NONE : withIncluded(sdk, presence, main));
    return known.get(sdk) ?? NONE;
  };
  return sdks.length === 1 ? modelsOfOne(sdks[0]) : sdks.flatMap(modelsOfOne);
}

/** A unit asks again at most of its includes. */
const modelsIn = attachment<LexedFile, Record<Presence, Map<Sdk, readonly SdkModel[]>>>(() => ({
  missing: new Map(),
  system: new Map(),
  project: new Map(),
}));

function withIncluded(sdk: Sdk, presence: Presence, main: LexedFile): SdkModel[] {
  const key = `${sdk.name} ${presence} ${main.mode.key}`;
  const model = models.get(key) ?? new SdkModel(sdk, presence, main.mode);
  models.set(key, model);
  return [...modelsOf(presence === 'missing' ? (sdk.includes ?? NONE) : NONE, presence, main), model];
}

function textOf(
  { model = '', fromBuild = '', anyObject = '' }: Sdk,
  presence: Presence,
  { cpp }: LexMode,
): string {
  const standIn = `${fromBuild}\n${presence === 'missing' ? model : ''}`;
  return [
    SOME_INTEGER,
    standIn.replace(/^ *#define (\w+).*$/gm, '#ifndef $1\n$&\n#endif'),
    `struct ${SDK_MARKER.text} { ${cpp ? anyObject : ''} };`,
  ].join('\n');
}

/** Outside all braces but those of `extern "C"`. */
const isAtFileScope = attachment(({ file: { tokens }, from }: Directive): boolean => {
  const open: boolean[] = [];
  for (let at = 0; at < from; at++) {
    if (tokens[at].kind === Kind.OpenBrace) open.push(tokens[at - 1]?.kind === Kind.String);
    else if (tokens[at].kind === Kind.CloseBrace) open.pop();
  }
  return open.every((isLinkage) => isLinkage);
});
