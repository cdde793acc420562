/** Adding an SDK takes a file like `sqlite.ts`, and its name in the list here. */
import type { Sdk } from '../sdk';
import { SQLITE } from './sqlite';

export const SDKS: readonly Sdk[] = [SQLITE];
