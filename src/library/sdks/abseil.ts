import { each, type Grammar } from '../../formats/dialects/grammar';
import { SUBSTITUTE } from '../../formats/dialects/substitute';
import { UNKNOWN } from '../../formats/directive';
import type { Sdk } from '../sdk';

/** Only the kind of value must match. Any class may have been taught any conversion. */
const grammar: Grammar = {
  name: 'Abseil',
  extendsC: true,
  lacks: ['m', 'b', 'B', 'C', 'S'],
  lengths: { q: 'long long' },
  star: { kind: 'loose', accepts: ['integer'], name: 'an integer' },
  conversions: {
    ...each('c d i o u x X', {
      takes: [{ kind: 'loose', accepts: ['integer', 'object'], name: 'an integer' }],
    }),
    ...each('a A e E f F g G', {
      takes: [{ kind: 'loose', accepts: ['integer', 'floating', 'object'], name: 'a number' }],
    }),
    s: { takes: [{ kind: 'loose', accepts: ['text', 'wide text', 'string', 'object'], name: 'a string' }] },
    p: { takes: [{ kind: 'loose', accepts: ['text', 'wide text', 'pointer', 'object'], name: 'a pointer' }] },
    ...each('v n', { takes: [UNKNOWN] }),
  },
};

export const ABSEIL: Sdk = {
  name: 'Abseil',
  header: 'absl/strings/str_format.h',
  headers: /(?:^|\/)absl\/strings\/\w+\.h$/,
  signs: 'absl::{StrFormat,StrAppendFormat,StreamFormat,PrintF,FPrintF,Substitute,SubstituteAndAppend}',
  formats: [
    { names: 'absl::{StrFormat,StreamFormat,PrintF}', format: 1, grammar, typeSafe: true },
    { names: 'absl::{StrAppendFormat,FPrintF,Format}', format: 2, grammar, typeSafe: true },
    { names: 'absl::SNPrintF', format: 3, grammar, typeSafe: true },
    { names: 'absl::Substitute', format: 1, notation: SUBSTITUTE, typeSafe: true },
    { names: 'absl::SubstituteAndAppend', format: 2, notation: SUBSTITUTE, typeSafe: true },
  ],
  model: `
    #ifdef __cplusplus
    #include <cstdint>
    #include <string>
    #include <string_view>
    namespace absl {
    using string_view = std::string_view;
    template <class... Values> std::string StrFormat(Values...);
    template <class... Values> std::string StrCat(Values...);
    template <class... Values> std::string StrJoin(Values...);
    template <class... Values> std::string Substitute(Values...);
    }
    #endif
  `,
};
