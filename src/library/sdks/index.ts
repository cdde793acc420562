/** Adding an SDK takes a file like `sqlite.ts`, and its name in the list here. */
import type { Sdk } from '../sdk';
import { ABSEIL } from './abseil';
import { ANDROID } from './android';
import { ARDUINO } from './arduino';
import { AVR_LIBC } from './avr-libc';
import { BOOST_FORMAT } from './boost-format';
import { CPYTHON } from './cpython';
import { CUDA } from './cuda';
import { CURSES } from './curses';
import { ESP_IDF } from './esp-idf';
import { FREERTOS } from './freertos';
import { GLIB } from './glib';
import { LINUX } from './linux';
import { LUA } from './lua';
import { MFC } from './mfc';
import { POSTGRESQL } from './postgresql';
import { QT } from './qt';
import { ROS } from './ros';
import { SDL } from './sdl';
import { SEGGER_RTT } from './segger-rtt';
import { SQLITE } from './sqlite';
import { UNREAL } from './unreal';
import { WIN32 } from './win32';
import { ZEPHYR } from './zephyr';

export const SDKS: readonly Sdk[] = [
  ABSEIL,
  ANDROID,
  ARDUINO,
  AVR_LIBC,
  BOOST_FORMAT,
  CPYTHON,
  CUDA,
  CURSES,
  ESP_IDF,
  FREERTOS,
  GLIB,
  LINUX,
  LUA,
  MFC,
  POSTGRESQL,
  QT,
  ROS,
  SDL,
  SEGGER_RTT,
  SQLITE,
  UNREAL,
  WIN32,
  ZEPHYR,
];
