#include "esp_log.h"

esp_err_t report(const char *name, esp_err_t error, TaskHandle_t task)
{
    ESP_LOGI(TAG, "up for %d us", esp_timer_get_time()); // type-mismatch
    ESP_LOGI(TAG, "up for %" PRId64 " us", esp_timer_get_time());
    ESP_LOGE(TAG, "%s failed: %s", name, error); // type-mismatch
    ESP_LOGE(TAG, "%s failed: %s", name, esp_err_to_name(error));
    ESP_LOGD(TAG, "free: %u of %u", esp_get_free_heap_size()); // argument-count
    ESP_LOGD(TAG, "free: %u, %lu", esp_get_free_heap_size(), esp_get_free_heap_size());
    ESP_RETURN_ON_FALSE(name, ESP_ERR_INVALID_ARG, TAG, "no name in %s"); // argument-count
    ESP_LOGW(TAG, "stack %s", uxTaskGetStackHighWaterMark(task)); // type-mismatch
    ESP_LOGW(TAG, "stack %u at %lu", uxTaskGetStackHighWaterMark(task), xTaskGetTickCount());
    ESP_LOGI(TAG, "from " MACSTR, MAC2STR(name));
    return 0;
}
