/* What the program needs of the machine that it runs on: a meter for instructions and stack. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

#include "tebak.h"

typedef struct {
    uint32_t instructions; /* The sum, until the program clears it. */
    uint32_t stack_bytes;  /* The most. */
} meter;

void meter_start(void);
/* `stack_pointer` is that of the function that made the call. */
void meter_stop(meter *meter, uintptr_t stack_pointer);

static inline uintptr_t stack_pointer(void) {
    uintptr_t pointer = 0;
#ifdef __thumb__
    __asm__ volatile("mov %0, sp" : "=r"(pointer));
#endif
    return pointer;
}

#define MEASURE(meter, call) (meter_start(), (call), meter_stop(meter, stack_pointer()))

/* Ends the program unless the status is TEBAK_OK. */
void require(tebak_status status);
#define TRY(meter, call)                 \
    do {                                 \
        tebak_status status;             \
        MEASURE(meter, status = (call)); \
        require(status);                 \
    } while (0)

#endif
