/** The headers that tell which machine a file is written for. */
import type { Target, TargetName } from '../../platform/targets';
import { ARDUINO_TARGETS, ESP32_TARGETS, FIRMWARE_TARGETS, PICO_TARGETS, ZEPHYR_TARGETS } from './chips';

/** Whoever includes one of these on every path is writing for Windows. */
const WINDOWS_HEADER =
  /^(?:windows|winsock2?|ws2tcpip|tchar|strsafe|shlwapi|shlobj|shellapi|commctrl|afx\w*|atl(?:base|str)|windef|winbase|objbase|crtdbg|conio|direct|io|process|ntddk|wdm)\.h$/i;

/** Other projects have headers of these names, so one alone tells nothing. */
const COMMON_NAME = /^(?:io|process)\.h$/i;

/** No firmware has these. */
const HOSTED_HEADER =
  /^(?:sys\/(?:mman|wait|epoll|utsname)|dlfcn|pwd|libusb(?:-1\.0\/libusb)?|gtest\/gtest|X11\/\w+)\.h$/;

/** MSVC has none of these. */
const UNIX_HEADER = /^(?:unistd|sys\/(?:socket|ioctl|time|mman|wait)|netinet\/in|termios|dlfcn|X11\/\w+)\.h$/;

/** The most telling first. Other cores imitate `avr/pgmspace.h` and `avr/interrupt.h`. */
const FIRMWARE_HEADERS: [string, TargetName[]][] = [
  ['avr/(?:io|wdt|sleep|eeprom|power|boot)|util/(?:setbaud|twi|delay_basic)', ['avr']],
  ['msp430(?:[fgx]\\w+)?', ['msp430']],
  ['ESP8266\\w+|ets_sys|esp8266_peri', ['esp8266']],
  [
    'stm32(?:[a-z]\\d|wb|wl|mp)\\w*x\\w*|stm32[a-z]\\d+x\\w*|core_cm\\d+\\w*|cmsis_(?:os2?|gcc|compiler)|mbed|libopencm3/[\\w/]+|' +
      'nrfx?|nrf5\\d\\w*|nrf_(?:log|gpio|delay|sdh)|fsl_(?:common|debug_console|device_registers)|em_(?:device|chip|cmu)|' +
      'sam[de]\\d\\d\\w*|LPC\\d+x+|inc/hw_memmap|cyhal',
    ['arm-none-eabi'],
  ],
  ['pico/(?:stdlib|stdio|multicore|time|cyw43_arch)', PICO_TARGETS],
  ['gd32vf\\w+|ch32v\\w+', ['riscv32-elf']],
  [
    'esp_(?:log|err|system|wifi|event|timer|check|netif|attr|heap_caps)|esp32-hal[\\w-]*|nvs_flash|freertos/FreeRTOS',
    ESP32_TARGETS,
  ],
  ['emscripten(?:/\\w+)?|wasi/api', ['wasm32']],
  ['zephyr/(?:kernel|device|logging/log|sys/printk)', ZEPHYR_TARGETS],
  ['FreeRTOS|rtthread|tx_api|SEGGER_RTT', FIRMWARE_TARGETS],
  ['Arduino|WProgram|avr/(?:pgmspace|interrupt)', ARDUINO_TARGETS],
];

const FIRMWARE_HEADER = new RegExp(
  `(?:^|[\\\\/])(?:${FIRMWARE_HEADERS.map(([names]) => `(${names.replaceAll('/', '[\\\\/]')})`).join('|')})\\.h$`,
);

/** Where a host's build keeps its imitation of a firmware header. */
const IMITATION =
  /(?:^|[\\/_-])(?:mocks?|stubs?|fakes?|tests?|host|native|sim|simulator|linux|posix)[\\/_-]/i;

export interface FirmwareSign {
  header: string;
  targets: TargetName[];
  /** A lower one says more. */
  rank: number;
}

/** `name` is as an `#include` spells it, or the path of a header below the project's root. */
export function firmwareSign(name: string): FirmwareSign | undefined {
  const match = FIRMWARE_HEADER.exec(name);
  if (!match || IMITATION.test(name)) return undefined;
  const rank = match.slice(1).findIndex((group) => group !== undefined);
  return { header: `${match[rank + 1]}.h`, targets: FIRMWARE_HEADERS[rank][1], rank };
}

/** The one that shows a file to be for Windows, among those that it always includes and that Linux lacks. */
export function windowsSign(missing: readonly string[]): string | undefined {
  const signs = [...new Set(missing)].filter((name) => WINDOWS_HEADER.test(name));
  return signs.find((name) => !COMMON_NAME.test(name)) ?? signs[1];
}

/** Whether a file that always includes a header must be for a Unix host rather than for `target`. */
export function rulesOut(name: string, { os, compiler }: Target): boolean {
  return compiler === 'msvc'
    ? UNIX_HEADER.test(name)
    : os === 'none' && compiler === 'gcc' && HOSTED_HEADER.test(name);
}
