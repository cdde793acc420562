import { isStandardHeader, modelDirectories } from '../../src/platform/model-headers';
import { TARGETS } from '../../src/platform/targets';
import { describeWithGcc, gcc, gccOnModel, includes, publicHeaders } from './compiler';

const LINUX = TARGETS['linux-x64'];

test('folders depend on the target and the language', () => {
  const folders = (name, language) =>
    modelDirectories(TARGETS[name], language).map((path) => path.split(/[\\/]/).pop());
  expect(folders('ilp32', 'c')).toEqual(['linux', 'c', 'posix']);
  expect(folders('windows-x64', 'c++')).toEqual(['cpp', 'windows', 'c', 'posix']);
});

test('standard headers are told from others', () => {
  expect(['stdio.h', 'sys/stat.h', 'vector'].filter(isStandardHeader)).toHaveLength(3);
  expect(['zlib.h', 'sys', '__model/core.h'].filter(isStandardHeader)).toEqual([]);
});

describeWithGcc.each(['linux-x64', 'windows-x64', 'macos-arm64', 'ilp32', 'mingw-x86', 'msp430'])(
  'the model for %s',
  (name) => {
    const target = TARGETS[name];

    test.each(['c', 'c++'])('compiles as %s, in either order', (language) => {
      const headers = publicHeaders(target, language);
      expect(gccOnModel(target, language, ['-fsyntax-only'], includes(headers)).stderr).toBe('');
      const flags = ['-fsyntax-only', '-DUNICODE', '-D_UNICODE', '-D_FILE_OFFSET_BITS=64'];
      expect(gccOnModel(target, language, flags, includes(headers.reverse())).stderr).toBe('');
    });

    test('has PRI and SCN macros that fit their types', () => {
      const widths = ['8', '16', '32', '64'].flatMap((bits) => [bits, `LEAST${bits}`, `FAST${bits}`]);
      const calls = [...widths, 'MAX', 'PTR'].map((width) => {
        const type = `int${/^[LF]/.test(width) ? '_' : ''}${width.toLowerCase()}_t`;
        return `{ ${type} s; u${type} u; scan("%" SCNd${width} "%" SCNx${width}, &s, &u); print("%" PRId${width} "%" PRIu${width}, s, u); }`;
      });
      const source = `#include <inttypes.h>
      __attribute__((format(printf, 1, 2))) void print(const char *, ...);
      __attribute__((format(scanf, 1, 2))) void scan(const char *, ...);
      void check(void) { ${calls.join('\n')} }`;
      expect(gccOnModel(target, 'c', ['-fsyntax-only', '-Wformat'], source).stderr).toBe('');
    });
  },
);

describeWithGcc('the C++ model', () => {
  test('gives the types that the real library does', () => {
    const source = `${includes(['chrono', 'filesystem', 'map', 'memory', 'sstream', 'string', 'vector'])}
      #define HAS_TYPE(expression, ...) static_assert(__is_same(decltype(expression), __VA_ARGS__))
      void check(std::string s, std::map<int, std::string> m, std::vector<long> v, std::stringstream &out) {
        HAS_TYPE((s + "!").c_str(), const char *);
        HAS_TYPE(s.substr(1).find('x'), size_t);
        HAS_TYPE(m.find(1)->second[0], char &);
        HAS_TYPE(v.end() - v.begin(), long);
        HAS_TYPE(out.str(), std::string);
        HAS_TYPE(out.gcount(), long);
        HAS_TYPE(std::make_unique<int>(1).get(), int *);
        HAS_TYPE(std::stoull(s), unsigned long long);
        HAS_TYPE(std::filesystem::current_path().filename().c_str(), const char *);
        HAS_TYPE(std::chrono::milliseconds().count(), long);
      }`;
    expect(gccOnModel(LINUX, 'c++', ['-fsyntax-only'], source).stderr).toBe('');
    expect(gcc(['-xc++', '-std=gnu++20', '-fsyntax-only'], source).stderr).toBe('');
  });
});

describeWithGcc('the linux-x64 model against glibc', () => {
  /** Newer than glibc 2.36 and GCC 12. */
  const headers = includes(
    publicHeaders(LINUX, 'c').filter((name) => !/^(stdbit|stdckdint|tgmath)\.h$/.test(name)),
  );
  const preprocess = (flags, source = '') =>
    gccOnModel(LINUX, 'c', ['-E', '-P', ...flags], headers + source).stdout;
  const errorsOnHost = (lines) => {
    expect(lines.length).toBeGreaterThan(50);
    const flags = ['-xc', '-std=gnu17', '-D_GNU_SOURCE', '-fsyntax-only', '-w', '-ftrack-macro-expansion=0'];
    return gcc(flags, headers + lines.join('\n')).stderr.match(/error: .*/g) ?? [];
  };

  test('typedefs and prototypes agree', () => {
    // In GNU mode glibc gives these transparent unions or enumerations as parameters.
    const special = /\b(bind|connect|accept|get(sock|peer)name|sendto|recvfrom|[gs]etrlimit|getrusage)\(/;
    const declarations = preprocess([])
      .split('\n')
      .filter((line) => /^\w[^{}]*;$/.test(line) && !/\b__(?!attribute)/.test(line) && !special.test(line))
      .filter((line) => !/\berrno;/.test(line))
      .map((line) =>
        line.replace(/(\w+)\((?!\()/, (call, name) => (line.startsWith('typedef') ? call : `(${name})(`)),
      );
    expect(errorsOnHost(declarations)).toEqual([]);
  });

  test('members agree', () => {
    const records = preprocess([]).matchAll(
      /^(?:(struct \w+)|typedef (?:struct|union)) \{([^}]*)\} ?(\w*);/gm,
    );
    const checks = [...records].flatMap(([, tag, body, alias]) =>
      [...body.matchAll(/([^;()]*?)\b([a-z]\w*)(\[\d+\])?;/g)]
        .filter(([, type]) => !type.includes('__'))
        .map(([, type, member, size = '']) => {
          const actual = `__typeof__(((${tag ?? alias} *)0)->${member})`;
          return `_Static_assert(__builtin_types_compatible_p(${actual}, ${type}${size}), "${member}");`;
        }),
    );
    expect(errorsOnHost(checks)).toEqual([]);
  });

  test('integer constants agree in value and size', () => {
    const names = [...preprocess(['-dM']).matchAll(/^#define ((?!__)[A-Z_][A-Z_0-9]+) /gm)].map(
      ([, name]) => name,
    );
    const expansions = preprocess([], names.map((name) => `@"${name}" ${name}\n`).join(''));
    const checks = [...expansions.matchAll(/^@"(\w+)" ([^"{.\n]+)$/gm)]
      .filter(([, , value]) => /\d/.test(value) && !/0x1p|__|void/.test(value))
      .map(
        ([, name, value]) =>
          `_Static_assert(${name} == ${value} && sizeof(${name}) == sizeof(${value}), "${name}");`,
      );
    expect(errorsOnHost(checks)).toEqual([]);
  });

  test('PRI and SCN macros agree', () => {
    const names = preprocess(['-dM']).match(/(?<=#define )(PRI|SCN)[diouxX]\w+/g);
    const source = `#include <inttypes.h>\n@${names.join(' ;')}`;
    const texts = ({ stdout }) => stdout.split('@').pop().replace(/["\s]/g, '').split(';');
    expect(texts(gccOnModel(LINUX, 'c', ['-E', '-P'], source))).toEqual(
      texts(gcc(['-xc', '-E', '-P'], source)),
    );
  });
});
