/** The other platforms that a file shows itself to be written for. */
import { TARGETS, type Target } from '../../../platform/targets';
import type { LexedFile } from '../../../preprocessor/lexed-file';
import { spanOf } from '../../../preprocessor/provenance';
import { spell, type Token } from '../../../preprocessor/token';
import type { Program } from '../../program';

/** Nobody who writes for one data model needs these. */
const PORTABLE_DIRECTIVE = /%[-\d.*]*[zj][udx]|PRI[udxs]\w|FORMAT_\w*OFF_T|<c?inttypes/g;
const LONG_DIRECTIVE = /%[-#\d.*]*l[udx]/g;
const UNIX_HEADER = /^(?:unistd\.h|linux\/|sys\/(?!types|stat))/;
/** The folder or the file is named for one processor. */
const PROCESSOR = /(?:x86_64|amd64|x64|aarch64|arm64|ppc64|s390x?|riscv64)(?:[^\\/]*[\\/]){0,2}[^\\/]*$/;
const WINDOWS_TEST = /^[ \t]*#[ \t]*(?:el)?if.*(?:WIN32|WIN64|_MSC_VER|MINGW|OS_WIN)/m;
/** A condition that may settle the sizes, and one that may settle the system. */
const SIZE_TEST = /64|32\b|SIZEOF|WORD_?SIZE|BITS|_MAX\b/;
const SYSTEM_TEST = /linux|unix|posix|apple|mac|bsd|win|msc|mingw/i;

/** Windows, where `long` is short, and the 32-bit systems: those of them that the line at `token` may be built for. */
export function portsAt(token: Token, program: Program): Target[] {
  const { file, start } = spanOf(token);
  const conditions: string[] = [];
  for (let branch = file.branchAt(start); branch; branch = branch.parent)
    for (let arm: typeof branch | undefined = branch; arm && !branch.isGuard; arm = arm.previous)
      conditions.push(spell(arm.operands).replace('WIN32', 'WIN'));
  if (conditions.some((condition) => SIZE_TEST.test(condition))) return [];
  const ports = program.memo(portsAt, file, () => portsOf(file), []);
  const isForOneSystem = conditions.some((condition) => SYSTEM_TEST.test(condition));
  return ports.filter(({ os }) => !isForOneSystem || os !== 'windows');
}

function portsOf({ source: { text }, path, directives }: LexedFile): Target[] {
  const [portable, long] = [PORTABLE_DIRECTIVE, LONG_DIRECTIVE].map(
    (pattern) => text.match(pattern)?.length ?? 0,
  );
  const isPortable = (portable > 0 && portable * 2 >= long) || WINDOWS_TEST.test(text);
  if (!isPortable || PROCESSOR.test(path)) return [];
  const needsUnix = directives.some(
    ({ request, conditional }) => !conditional && UNIX_HEADER.test(request?.name ?? ''),
  );
  return needsUnix ? [TARGETS['linux-x86']] : [TARGETS['linux-x86'], TARGETS['windows-x64']];
}
