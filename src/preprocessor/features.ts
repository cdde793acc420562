/** The answers of `__has_attribute` and its kin. Code uses them to opt into extensions that strlint lowers away. */

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const GNU_ATTRIBUTES = words(`
  access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold common const
  constructor copy deprecated designated_init destructor error externally_visible fallthrough flatten format
  format_arg gnu_inline hot ifunc leaf malloc may_alias mode ms_abi naked no_instrument_function no_sanitize
  no_sanitize_address no_sanitize_thread no_sanitize_undefined no_stack_protector noclone nocommon noinline noipa
  nonnull nonstring noplt noreturn nothrow optimize packed pure retain returns_nonnull returns_twice section
  sentinel symver sysv_abi target target_clones tls_model transparent_union unavailable unused used vector_size
  visibility warn_unused_result warning weak weakref abi_tag init_priority`);

const CPP_ATTRIBUTES: Readonly<Record<string, number>> = {
  noreturn: 200809,
  deprecated: 201309,
  fallthrough: 201603,
  maybe_unused: 201603,
  likely: 201803,
  unlikely: 201803,
  no_unique_address: 201803,
  nodiscard: 201907,
};

const C_ATTRIBUTES: Readonly<Record<string, number>> = {
  deprecated: 201904,
  fallthrough: 201904,
  maybe_unused: 201904,
  nodiscard: 202003,
};

const NOT_A_GCC_BUILTIN =
  /^__builtin_(?:assume$|available|debugtrap|unpredictable|bitreverse|rotate|operator_|nondeterministic|verbose_trap|sub[c]|add[c]|c[lt]zg|popcountg|[fp]close|closedir|reallocarray)/;
const TYPE_TRAITS = words(`
  __has_unique_object_representations __is_aggregate __is_same __is_assignable __is_constructible __is_final
  __is_enum __is_class __is_union __is_empty __is_trivially_copyable __is_layout_compatible __integer_pack`);
const CLANG_FEATURE = /^(?:cxx_|c_(?:static_assert|generic_selections|alignas|alignof|atomic)$)/;

/** `operand` is the text between the parentheses, without white space. */
export function featureValue(query: string, operand: string, cpp: boolean): number {
  if (query === '__has_builtin') {
    return Number(
      /^__(?:builtin|atomic|sync)_/.test(operand)
        ? !NOT_A_GCC_BUILTIN.test(operand)
        : cpp && TYPE_TRAITS.has(operand),
    );
  }
  if (query === '__has_feature' || query === '__has_extension') {
    return Number(CLANG_FEATURE.test(operand) && operand.startsWith('cxx_') === cpp);
  }
  if (query === '__is_identifier') return 1;
  if (!query.endsWith('attribute') || query === '__has_declspec_attribute') return 0;
  const [name, scope] = operand
    .split('::')
    .map((part) => part.replace(/^__(.*)__$/, '$1'))
    .reverse();
  if (scope !== undefined) return Number(scope === 'gnu' && GNU_ATTRIBUTES.has(name));
  const standard = cpp ? CPP_ATTRIBUTES : C_ATTRIBUTES;
  if (Object.hasOwn(standard, name)) return standard[name];
  return Number(query !== '__has_c_attribute' && GNU_ATTRIBUTES.has(name));
}
