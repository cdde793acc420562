import type { Sdk } from '../../sdk';

/** The sizes of its integers depend on the port. */
export const FREERTOS: Sdk = {
  name: 'FreeRTOS',
  header: 'FreeRTOS.h',
  headers: /(?:^|\/)FreeRTOS\.h$|^freertos\/|^cmsis_os2?\.h$/,
  signs: 'xTaskCreate vTaskDelay TickType_t BaseType_t',
  formats: [],
  model: `
    #include <stddef.h>
    #include <stdint.h>
    typedef __some_integer BaseType_t, UBaseType_t, TickType_t, EventBits_t;
    typedef struct tskTaskControlBlock *TaskHandle_t;
    typedef struct QueueDefinition *QueueHandle_t, *SemaphoreHandle_t;
    TickType_t xTaskGetTickCount(void);
    UBaseType_t uxTaskGetStackHighWaterMark(TaskHandle_t), uxTaskPriorityGet(TaskHandle_t);
    UBaseType_t uxTaskGetNumberOfTasks(void), uxQueueMessagesWaiting(QueueHandle_t);
    TaskHandle_t xTaskGetCurrentTaskHandle(void);
    char *pcTaskGetName(TaskHandle_t);
    size_t xPortGetFreeHeapSize(void), xPortGetMinimumEverFreeHeapSize(void);
  `,
};
