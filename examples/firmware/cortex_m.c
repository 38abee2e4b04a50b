/* Start-up and the meter on a Cortex-M under QEMU, whose `-icount` makes SysTick count instructions. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"

#define SYSTICK_CONTROL (*(volatile uint32_t *)0xE000E010)
#define SYSTICK_RELOAD (*(volatile uint32_t *)0xE000E014)
#define SYSTICK_VALUE (*(volatile uint32_t *)0xE000E018)
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88)

enum { SYSTICK_MASK = 0xFFFFFF, CALIBRATION_LOOPS = 1000000, PAINT = 0x5AC3A53C };

/* From memory.ld. */
extern char data_in_flash[], data_start[], data_end[], bss_end[];
extern volatile uint32_t stack_limit[], stack_top[];

int main(void);
void initialise_monitor_handles(void);

static uint32_t calibration_ticks;
static volatile uint32_t wraps;

static void count_wrap(void) { wraps++; }

static void start_ticks(void) { SYSTICK_VALUE = wraps = 0; }

static uint32_t ticks_since_start(void) { return (wraps << 24) + (-SYSTICK_VALUE & SYSTICK_MASK); }

void meter_start(void) {
    const uintptr_t end = stack_pointer();
    for (volatile uint32_t *word = stack_limit; (uintptr_t)word < end; word++) *word = PAINT;
    start_ticks();
}

void meter_stop(meter *meter, uintptr_t stack_pointer) {
    const uint32_t ticks = ticks_since_start();
    volatile uint32_t *word = stack_limit;
    while (*word == PAINT) word++;
    if (word == stack_limit) abort();
    const uint32_t stack_bytes = stack_pointer - (uintptr_t)word;
    if (stack_bytes > meter->stack_bytes) meter->stack_bytes = stack_bytes;
    meter->instructions += (uint64_t)ticks * 2 * CALIBRATION_LOOPS / calibration_ticks;
}

/* Times a loop of two instructions. */
static void calibrate(void) {
    SYSTICK_RELOAD = SYSTICK_MASK;
    SYSTICK_CONTROL = 7; /* Enabled, with its interrupt, on the processor's clock. */
    uint32_t left = CALIBRATION_LOOPS;
    start_ticks();
    __asm__ volatile(".syntax unified\n1: subs %0, #1\nbne 1b" : "+l"(left) : : "cc");
    calibration_ticks = ticks_since_start();
}

void reset(void) {
#ifdef __ARM_FP
    COPROCESSOR_ACCESS |= 0xF << 20;
    __asm__ volatile("dsb\nisb");
#endif
    memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
    memset(data_end, 0, (size_t)(bss_end - data_end));
    initialise_monitor_handles();
    calibrate();
    const int status = main();
    fflush(stdout);
    _exit(status);
}

static void fault(void) { _exit(3); }

__attribute__((section(".vectors"), used)) static const struct {
    volatile uint32_t *stack;
    void (*handlers[15])(void);
} VECTORS = {stack_top, {reset, fault, fault, [14] = count_wrap}};
