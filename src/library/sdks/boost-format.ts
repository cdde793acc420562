import { BOOST_FORMAT as notation } from '../../formats/dialects/boost';
import type { Sdk } from '../sdk';

export const BOOST_FORMAT: Sdk = {
  name: 'Boost.Format',
  headers: /^boost\/format\.hpp$/,
  signs: 'boost',
  formats: [{ names: 'boost::{format,wformat}', format: 1, values: 'operator %', notation, typeSafe: true }],
};
