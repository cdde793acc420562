import { Sandbox } from '../cli/sandbox';

/** Each `@` becomes a call that is wrong if `n` is known to be an int; `@(e)` passes `e` instead. */
const faulty = (text) =>
  text.replace(/@(?:\((.*?)\)(?=;))?/g, (_, value = 'n') => `\nprintf("%s", ${value}) // fault\n`);
const inBody = (statements) => `void f(int n, char *p, ...) { ${statements} @; }`;

const C_STATEMENTS = [
  'switch (n) { case 1: n++; __attribute__((fallthrough)); case 2 ... 5: @; [[fallthrough]]; default: ; }',
  '__builtin_va_list list; p = __builtin_va_arg(list, char *); @(__builtin_va_arg(list, int));',
  'n = __builtin_offsetof(struct s, a.b[1]) + __builtin_types_compatible_p(typeof(n), char *);',
  'typeof(n) copy = n; __typeof__(int *) q = &n; __auto_type a = n; @(copy); @(*q); @(a);',
  'unsigned __int128 wide = (__int128)n << 64; _Complex double z = 1.0i; n = __real__ z; _BitInt(7) b = 1wb;',
  '_Static_assert(sizeof(int) == 4, "size"); _Alignas(16) _Atomic(int) a; n = _Alignof(long);',
  'static void *to[] = { &&one }; goto *to[n]; one: @;',
  'n = ({ int inner = n; @(inner); inner; }) ?: 1; __extension__ ({ n; });',
  'n = _Generic(n, int: 1, char *: 2, default: 3); g((struct s){ .a = 1, [2 ... 3] = 4 }, (int[]){ 1 });',
  '__asm__ volatile ("nop" : "=r"(n) : : "memory"); register int r asm("eax"); @(r);',
  '__label__ out; int (*call)(int, ...) = 0, rows[n][2]; @(call(1)); @(rows[0][1]); out:',
  'int nested(int inner) { return inner; } n = nested(1);',
  '__try { @; } __except (1) { @; } __try { __leave; } __finally { @; }',
  'FOR_EACH(item, list) { @; } for_each_entry(a, b) { @; }',
  'BEGIN_CRITICAL\nif (n) @;\nEND_CRITICAL\nif (n) UNUSED(p);',
  'Unknown *u = (Unknown *)p; n = (HANDLE)(UINT_PTR)u->a + sizeof(Unknown); p = NEW(char *, 1);',
  'STACK_OF(X509) *chain = 0; MAYBE_UNUSED int m = 0; int k UNUSED = 0; @(m); @(k);',
  'if (n) <% p<:0:> = 0; @; %>',
  'if (WHEN(n &&) n < 0) @; n = n WHEN(+ 1) WHEN(- 2); g(p WHEN(, n), WHEN(n,) "a"); g(aTHX_ p, n CONTEXT);',
  'WHEN(n = 1;) ++n; WHEN(size_t k = 0); M({ int k; g(k); }, 1); M(a:b); M((a, b c)); M(()); M(do { } while (0));',
  '__asm\nnop\nmov a, #1\n__endasm; @; _asm { mov eax, 1 } @; __asm mov eax, 1\n__asm push ebx\n@; _asm int 3;',
  'unsigned char xdata b[4]; static __xdata __at(0x100) char c[2]; __critical { @; } PORT.1 = 1; p = (char far *)p;',
  'n = (__force u32)n; n = (u32 __force)(n); g(^{ g(); }); void (^b)(int) = ^(int a) { g(a); };',
  'each(a, b)\n  *p = 0;\neach(a)\n  ++n;\nfor (EACH(a, b)) @; UNUSED(n)\n(void)p;',
  'if (n) BEGIN { @; } END; else @; do { @; } ONCE; do { @; } UNTIL(n); IF_OK(n) { @; } else { @; }',
  'switch (n) { CASE(1): @; } switch (n) case 1: case 2: @; if (n) out: @; else again: more: @;',
  'g_autoptr(GError) e = 0; _cleanup_(freep) char *t = 0; static const int k PROGMEM = 1; @(k);',
];

const CPP_STATEMENTS = [
  'auto q = new T*[n]; auto r = new (p) T{1}; delete[] q; ::delete r; g((n = 1, &n));',
  'n = (DWORD)::GetValue(1); auto h = (HANDLE)(UINT_PTR)::Get(p); if (PROC c = (PROC)::Find("a")) @;',
  'for (typename T::size_type i = 0; i < 3; ++i) @; for ([[maybe_unused]] int i : v) @(i);',
  'for (auto &&[key, value] : table) @; for (int i = 0; auto &x : v) @(i);',
  'if constexpr (sizeof(T) > 4) @; if (int m = g(); m > 0) [[likely]] { @(m); } if consteval { @; } else { @; }',
  'auto l = [=, &n, k = 1]<class T>(T t, int m) mutable noexcept -> decltype(t) { @(m); return t; };',
  'g([](auto &&...a) { (h(a), ...); return (a + ... + 0) + sizeof...(a); }, [&] { @; });',
  'std::map<int, std::vector<std::pair<int, T>>> m; n = a.template get<0>() + T::template f<int>(n) + (n < 1 > 2);',
  'n = (o.*member)(1) + (q->*member)(2) + (n <=> 1 < 0); q->~T(); o.operator()(1); int T::*member = &T::a;',
  'try { throw T{1}; } catch (const T &e) { @; throw; } catch (...) { @; }',
  'co_await g(); co_yield n; if (n and not p) co_return;',
  'constexpr bool b = requires(T t) { t.a; { t.b() } -> C; }; static_assert(b); n = noexcept(g());',
  'using std::swap; using namespace std; using I = int; namespace fs = std::filesystem; I i{}; @(i);',
  'struct Local : Base { int m; void g() { @(m); } }; enum class E : char { a }; using enum E;',
  'auto s = R"(raw)"_json; n = 1\'000 + int(1.5) + unsigned{1} + typeid(T).hash_code(); @(static_cast<int>(p[0]));',
  'T t(1, "a"), u{.a = 1}; decltype(n) d = n; @(d); g({1, {2}}, T<int>{}, new int[2]{1, 2});',
  'n = requires { typename T::type; } ? 1 : 0; n = m[1, 2]; n = auto(n); [[assume(n > 0)]];',
  'Q_FOREACH (const T &t, list) { @; } emit changed(n); if (n) emit a->changed(n); else T t(1);',
  'if (n) switch (0) case 0: default: if (const R r = g()) @; else H(1) = M() << 1; else @;',
  'if (L l{}) @; while (L l = {1}) @; g("a"_x = 1, 1_k = 2, T{} = 3); (T &)n = 1; std::array<int, N << 1> a;',
  'k<<<1, 2>>>(n); a::k<int><<<dim3(1, 2), n / 2>>>(p); auto d = [=] __device__ (int m) { @(m); };',
  'EXPECT_THROW({ T t; g(t); }, E); EXPECT_THROW(T t(1), E) << "a"; GIVEN("a") WHEN("b") { @; } MEASURE("a")(M m) { @; };',
  'try { @; } CATCH_ALL { @; } TRY { @; } catch (E &e) { @; } forever { @; } for each (T t in v) { @; }',
  'IF_CONSTEXPR (n) @; else @; p = DEBUG_NEW char[2]; T *t = DEBUG_NEW T(1);',
];

const C_DECLARATIONS = [
  'char *old(n, p) int n; char *p; { @; return p; } static older(n) register int n; { @; }',
  'struct s *pick(p, n) char **p; long n; { @; }',
  'API_EXPORT int API_CALL count(void); void f(void) { @(count()); }',
  'API_EXPORT DEPRECATED("use g") int count(void) NONNULL(1) NOTHROW; void f(void) { @(count()); }',
  'BEGIN_DECLS\nextern int total;\nEND_DECLS\nstatic void WINAPI f(IN int n, _In_opt_ char *p) { @; @(total); }',
  'DECLARE_LIST(item)\nDEFINE_LOCK(lock);\nEXPORT(void) f(int n) { @; }',
  'TEST(suite, name) { int n = 0; @; }',
  'struct PACKED ALIGNED(8) s { int a : 3; union { int b; }; } __attribute__((packed)); void f(struct s v) { @(v.a); @(v.b); }',
  '__declspec(dllexport) int __stdcall f(int n, char p[static restrict 1]) { @; }',
  '[[nodiscard]] static inline int f([[maybe_unused]] int n) { @; } __asm__(".text"); enum e : long { a };',
  'void say(int, const char *, ...) __attribute__((__format__(__printf__, 2, 3))); void f(int n) {\nsay(1, "%s", n); // fault\n}',
  '__attribute__((format(printf, 1, 2))) int say(const char *, ...); void f(int n) {\nsay("%s", n); // fault\n}',
  'void isr(void) interrupt 1 using 2 { int n; @; } xdata int total _at_ 0x100; void g(void) __naked { @(total); }',
  'module_init(f)\nstatic int g(int n) { @; }',
  'int broken = 1 +* ; struct ; void f(int n) { @; }',
];

const CPP_DECLARATIONS = [
  'class API_EXPORT W final : public B<int>, private virtual C { Q_OBJECT public slots: void g() override { @; } private: int n; };',
  'struct W { int n; W(); ~W(); explicit operator bool() const; W &operator=(W); }; W::W() try : n{1}, b(2) { @; } catch (...) {} W::~W() { @; } W::operator bool() const { @; } W &W::operator=(W) { @; }',
  'namespace a::inline b { inline namespace v1 { int n; } } extern "C" { void f() { @(a::n); } }',
  'template <class T, int N = (1 > 2), template <class> class... U> requires C<T> && (N > 0) auto f(int n) noexcept(N) -> T { @; }',
  'template <class T> concept C = requires(T t) { t.a; }; template <C T> void f(T t, int n) requires requires { t.b; } { @; }',
  'template <class T> struct S<T *, std::enable_if_t<(sizeof(T) > 1)>> { friend bool operator<(S, int n) { @; } }; template <> void f<int>(int n) { @; }',
  'struct S { auto operator<=>(const S &) const = default; void g(int n = 1) && noexcept { @; } S(const S &) = delete; static constexpr int k{1}; void h() const { @(k); } };',
  'template <class T> S(T) -> S<T>; extern template class S<int>; long operator""_k(unsigned long long) { int n = 0; @; }',
  'export module m; import std; export namespace a { void f(int n) { @; } } export { void g(int n) { @; } }',
  'BEGIN_NAMESPACE namespace a VISIBLE(default) { class B { void g(int n) const NOEXCEPT LOCKS_EXCLUDED(m) { @; } }; } END_NAMESPACE',
  '[[gnu::format(printf, 1, 2)]] void say(const char *, ...); void f(int n) {\nsay("%s", n); // fault\n}',
  'template <class T> using Pointer = T *; void f(Pointer<int> q) { @(*q); }',
  '\n#include <functional>\n#include <string>\nvoid f(std::function<std::string(int)> make) { @(make(1)); }',
  'TEST_SUITE("s") { TEST_CASE("a") { int n; @; } static void g(int n) { @; } } EXTERN_C { void h(int n) { @; } }',
  'TEST_CLASS(A) { public: TEST_METHOD(B) { int n; @; } }; TEST_GROUP(G) { int m; void setup() { @(m); } };',
  'auto l = [](int n) { @; }; static int k = [] { int n = 0; @; return n; }();',
];

const CASES = [
  ...C_STATEMENTS.map((text) => [text, 'c', inBody(text)]),
  ...CPP_STATEMENTS.map((text) => [text, 'cpp', inBody(text)]),
  ...C_DECLARATIONS.map((text) => [text, 'c', text]),
  ...CPP_DECLARATIONS.map((text) => [text, 'cpp', text]),
].map(([title, extension, text], index) => ({
  title,
  name: `case${index}.${extension}`,
  source: `int printf(const char *, ...);\n${faulty(text)}\n`,
}));

let skipping, whole, notices;

beforeAll(() => {
  const sandbox = new Sandbox(Object.fromEntries(CASES.map(({ name, source }) => [name, source])));
  skipping = sandbox.places();
  whole = sandbox.places(['--stats']);
  notices = sandbox.run(['--stats', '--verbose']).stderr.split('\n');
});

test.each(CASES)('$title', ({ name, source }) => {
  const here = (places) => places.filter((place) => place.includes(`${name}:`));
  const marked = source
    .split('\n')
    .flatMap((line, index) => (line.endsWith('// fault') ? `${name}:${index + 1}` : []));
  expect({ errors: here(notices), whole: here(whole), skipping: here(skipping) }).toEqual({
    errors: [],
    whole: marked,
    skipping: marked,
  });
});
