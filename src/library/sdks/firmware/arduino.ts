import { ANY_STANDARD_OBJECT, type Sdk } from '../../sdk';
import { AVR_LIBC, FLASH_FORMAT } from './avr-libc';

export const ARDUINO: Sdk = {
  name: 'Arduino',
  header: 'Arduino.h',
  headers:
    /^(?:Arduino|WProgram|WString|(?:Hardware|Software)Serial|ESP8266\w+|WiFi(?:Client|Udp)?|Particle)\.h$/,
  signs: 'Serial.{begin,print,println,printf,printf_P} ESP.getFreeHeap __FlashStringHelper',
  includes: [AVR_LIBC],
  formats: [
    { names: 'Print::{printf,printf_P,printlnf}', format: 1, grammar: FLASH_FORMAT },
    {
      names: 'log_{e,w,i,d,v,n} log_printf os_printf{,_plus} ets_uart_printf',
      format: 1,
      grammar: FLASH_FORMAT,
    },
  ],
  model: `
    #include <math.h>
    #include <stdbool.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #define F(text) ((const __FlashStringHelper *)(text))
    #define FPSTR(text) ((const __FlashStringHelper *)(text))
    #define ICACHE_RAM_ATTR
    typedef uint8_t byte;
    typedef bool boolean;
    unsigned long millis(void), micros(void), pulseIn(uint8_t, uint8_t, ...);
    int digitalRead(uint8_t), analogRead(uint8_t);
    long map(long, long, long, long, long);
    char *dtostrf(double, signed char, unsigned char, char *);
    #ifdef __cplusplus
    class String {
    public:
      const char *c_str() const;
      unsigned int length() const;
      char charAt(unsigned int) const, operator[](unsigned int) const;
      int indexOf(...) const, lastIndexOf(...) const;
      long toInt() const;
      float toFloat() const;
      String substring(unsigned int, unsigned int = 0) const;
    };
    String operator+(const String &, const __anything &), operator+(const __anything &, const String &);
    class IPAddress {
    public:
      String toString() const;
      uint8_t operator[](int) const;
    };
    class __WiFi {
    public:
      IPAddress localIP(), softAPIP(), gatewayIP(), subnetMask();
      String SSID(...), macAddress(), BSSIDstr(...);
      __some_integer RSSI(...), status(), channel(...);
    } WiFi;
    class __Esp {
    public:
      uint32_t getFreeHeap(), getHeapSize(), getChipId(), getFlashChipSize(), getSketchSize(), getFreeSketchSpace();
      uint32_t getCycleCount(), getMaxFreeBlockSize(), getMinFreeHeap(), getFreePsram();
      uint64_t getEfuseMac();
      const char *getSdkVersion();
      String getResetReason(), getCoreVersion(), getSketchMD5();
    } ESP;
    #endif
  `,
  anyObject: `${ANY_STANDARD_OBJECT}
    String readString(), readStringUntil(char), arg(const char *);
  `,
  strings: { String: { text: '$.c_str()' } },
};
