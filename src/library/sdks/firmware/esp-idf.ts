import type { Sdk } from '../../sdk';
import { FREERTOS } from './freertos';

export const ESP_IDF: Sdk = {
  name: 'ESP-IDF',
  header: 'esp_log.h',
  headers: /^(?:esp_\w+|nvs_flash|esp32-hal[\w-]*|esphome\/core\/log)\.h$/,
  signs:
    'ESP_LOG{E,W,I,D,V} ESP_ERROR_CHECK esp_{err_t,get_free_heap_size,timer_get_time} ESP_RETURN_ON_{ERROR,FALSE}',
  includes: [FREERTOS],
  formats: [
    { names: 'esp_rom_printf ets_printf', format: 1 },
    { names: 'ESP_{,EARLY_,DRAM_}LOG{E,W,I,D,V} ESP_LOG{CONFIG,VV}', format: 2 },
    { names: 'ESP_LOG_LEVEL{,_LOCAL} esp_log_write', format: 3 },
    { names: 'ESP_RETURN_{ON_ERROR,VOID_ON_ERROR,VOID_ON_FALSE}{,_ISR}', format: 3 },
    { names: 'ESP_{RETURN_ON_FALSE,GOTO_ON_ERROR}{,_ISR}', format: 4 },
    { names: 'ESP_GOTO_ON_FALSE{,_ISR}', format: 5 },
    { names: 'esp_log_writev', format: 3, values: 'list' },
  ],
  model: `
    #include <inttypes.h>
    #include <stdbool.h>
    #include <stdio.h>
    #define IRAM_ATTR
    #define MACSTR "%02x:%02x:%02x:%02x:%02x:%02x"
    #define IPSTR "%d.%d.%d.%d"
    typedef int esp_err_t;
    typedef __some_integer gpio_num_t;
    const char *esp_err_to_name(esp_err_t), *esp_get_idf_version(void);
    uint32_t esp_get_free_heap_size(void), esp_get_minimum_free_heap_size(void), esp_get_free_internal_heap_size(void);
    uint32_t esp_random(void), esp_log_timestamp(void);
    int64_t esp_timer_get_time(void);
    size_t heap_caps_get_free_size(uint32_t), heap_caps_get_largest_free_block(uint32_t);
    size_t heap_caps_get_total_size(uint32_t), heap_caps_get_minimum_free_size(uint32_t);
  `,
};
