/** The targets of the chips, platforms and architectures that embedded projects name. */
import { type TargetName, TARGETS } from '../../platform/targets';

export const ESP32_TARGETS: TargetName[] = ['xtensa-elf', 'riscv32-elf'];
export const PICO_TARGETS: TargetName[] = ['arm-none-eabi', 'riscv32-elf'];
export const FIRMWARE_TARGETS: TargetName[] = ['arm-none-eabi', ...ESP32_TARGETS];
export const ARDUINO_TARGETS: TargetName[] = [...FIRMWARE_TARGETS, 'esp8266', 'avr'];
/** Some of Zephyr's boards are 64-bit. */
export const ZEPHYR_TARGETS: TargetName[] = [...FIRMWARE_TARGETS, 'linux-arm64'];

const CHIPS: [RegExp, TargetName[]][] = [
  [/8266/, ['esp8266']],
  [/esp32-?[chp]\d/, ['riscv32-elf']],
  [/esp32-?s\d/, ['xtensa-elf']],
  [/esp32|espressif32/, ESP32_TARGETS],
  [/avr(?!32)|^at(?:x?mega|tiny|90)/, ['avr']],
  [/msp430|stm8|mcs-?51|^pic(?:1\d|24)/, ['msp430']],
  [/gd32v|ch32v|sifive|riscv/, ['riscv32-elf']],
  [/pic32/, ['ilp32']],
  [/^linux_arm/, ['linux-arm', 'linux-arm64']],
  [/^linux_i686/, ['linux-x86']],
  [/^windows_x86/, ['mingw-x86']],
  [/^(?:native|linux)/, ['linux-x64']],
  [
    /stm32|nrf5|nordic|^(?:atmel|at)?sam|rp2\d{3}|raspberrypi|teensy|mbed|renesas|nxp|lpc|kinetis|imxrt|ef[mr]32|silabs|tiva|apollo3|cortex|^arm/,
    ['arm-none-eabi'],
  ],
];

export function targetsOfChip(name: string): TargetName[] | undefined {
  const lower = name.trim().toLowerCase();
  return CHIPS.find(([pattern]) => pattern.test(lower))?.[1];
}

export function isFirmware(target: TargetName | undefined): target is TargetName {
  return target !== undefined && TARGETS[target].os === 'none' && target !== 'wasm32';
}
