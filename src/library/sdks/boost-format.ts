import { BOOST_FORMAT as notation } from '../../formats/dialects/boost';
import type { Sdk } from '../sdk';

export const BOOST_FORMAT: Sdk = {
  name: 'Boost.Format',
  header: 'boost/format.hpp',
  headers: /^boost\/format\.hpp$/,
  signs: 'boost::{format,wformat}',
  formats: [{ names: 'boost::{format,wformat}', format: 1, values: 'operator %', notation, typeSafe: true }],
  model: `
    #ifdef __cplusplus
    #include <string>
    namespace boost { class format {}; class wformat {}; }
    #endif
  `,
};
