import { readFlag, type Flag, type FlagSyntax } from './flag-parser';

const MSVC_SYNTAX: FlagSyntax = {
  switches: ['-TC', '-TP', '-X', '-Zc:trigraphs'],
  valued: ['-external:I', '-imsvc', '-std:', '-FI', '-Tc', '-Tp', '-I', '-D', '-U'],
};

const RENAMED: Record<string, string> = {
  '-external:I': '-isystem',
  '-imsvc': '-isystem',
  '-FI': '-include',
  '-std:': '-std=',
  '-X': '-nostdinc',
  '-Zc:trigraphs': '-trigraphs',
};

/** Reads the arguments of cl.exe or clang-cl, where a flag starts with `/` or `-`. */
export function readMsvcFlags(args: readonly string[]): Flag[] {
  const flags: Flag[] = [];
  for (let index = 0; index < args.length && !/^([/-]link|--)$/.test(args[index]);) {
    const flag = readFlag([args[index].replace(/^\//, '-'), args[index + 1]], 0, MSVC_SYNTAX);
    if (flag) flags.push(toGccSpelling(flag));
    index += flag?.length ?? 1;
  }
  return flags;
}

function toGccSpelling({ name, value }: Flag): Flag {
  if (name === '-D') return { name, value: value.replace(/^([^=#]*)#/, '$1=') };
  if (name.startsWith('-T')) return { name: '-x', value: /c$/i.test(name) ? 'c' : 'c++' };
  return { name: RENAMED[name] ?? name, value };
}
