import type { Sdk } from '../sdk';

export const ANDROID: Sdk = {
  name: 'Android',
  header: 'android/log.h',
  headers: /^(?:android\/log|log\/log|(?:c?utils)\/[Ll]og|utils\/String8|jni)\.h$/,
  signs: '__android_log_print ALOG{E,W,I,D,V} JNIEXPORT',
  formats: [
    { names: '{A,S,R}LOG{E,W,I,D,V} LOG_{,ALWAYS_}FATAL', format: 1 },
    { names: '{A,S,R}LOG{E,W,I,D,V}_IF ALOG_ASSERT LOG_{,ALWAYS_}FATAL_IF', format: 2 },
    { names: '__android_log_{print,assert} ALOG', format: 3 },
    { names: '__android_log_buf_print', format: 4 },
    { names: '__android_log_vprint', format: 3, values: 'list' },
    { names: 'android::String8::appendFormat', format: 1 },
  ],
  model: `
    #include <stddef.h>
    #include <stdint.h>
    #define JNIEXPORT
    #define JNICALL
    typedef uint8_t jboolean;
    typedef int8_t jbyte;
    typedef uint16_t jchar;
    typedef int16_t jshort;
    typedef int32_t jint, jsize;
    typedef int64_t jlong, nsecs_t;
    typedef float jfloat;
    typedef double jdouble;
    typedef struct _jobject *jobject, *jclass, *jstring, *jarray, *jbyteArray, *jintArray, *jobjectArray;
    #ifdef __cplusplus
    namespace android {
    class String8 { public: const char *c_str() const, *string() const; size_t size() const, length() const; };
    class String16 { public: size_t size() const; };
    }
    #endif
  `,
  anyObject: `
    const char *GetStringUTFChars(jstring, jboolean *);
    jsize GetArrayLength(jarray), GetStringLength(jstring), GetStringUTFLength(jstring);
  `,
  strings: { 'android::String8': { text: '$.c_str()' } },
};
