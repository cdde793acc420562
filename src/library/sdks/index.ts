/** Adding an SDK takes a file like `sqlite.ts`, and its name in the list here. */
import type { Sdk } from '../sdk';
import { ABSEIL } from './abseil';
import { ANDROID } from './android';
import { ARDUINO } from './firmware/arduino';
import { AVR_LIBC } from './firmware/avr-libc';
import { BOOST_FORMAT } from './boost-format';
import { CPYTHON } from './cpython';
import { CUDA } from './cuda';
import { CURSES } from './curses';
import { ESP_IDF } from './firmware/esp-idf';
import { FREERTOS } from './firmware/freertos';
import { GLIB } from './glib';
import { LINUX } from './linux';
import { LUA } from './lua';
import { MFC } from './mfc';
import { POSTGRESQL } from './postgresql';
import { QT } from './qt';
import { ROS } from './ros';
import { SDL } from './sdl';
import { SEGGER_RTT } from './firmware/segger-rtt';
import { SPDLOG } from './spdlog';
import { SQLITE } from './sqlite';
import { UNREAL } from './unreal';
import { WIN32 } from './win32';
import { ZEPHYR } from './firmware/zephyr';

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
  SPDLOG,
  SQLITE,
  UNREAL,
  WIN32,
  ZEPHYR,
];
