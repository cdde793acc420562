#include <android/log.h>
#include <jni.h>

#define LOGI(...) __android_log_print(ANDROID_LOG_INFO, "app", __VA_ARGS__)

void opened(JNIEnv *env, jstring path, jlong handle, jint mode)
{
    LOGI("handle %d", handle); // type-mismatch
    LOGI("handle %lld, mode %d", (long long)handle, mode);
    LOGI("path %s", path); // type-mismatch
    LOGI("path %s", env->GetStringUTFChars(path, nullptr));
    ALOGE_IF(mode < 0, "mode %d of %d", mode); // argument-count
    __android_log_write(ANDROID_LOG_INFO, "app", "100% done");
}
