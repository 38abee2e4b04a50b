/* The host gives the answers to compare with, and measures nothing. */
#include "board.h"

void meter_start(void) {}

void meter_stop(meter *meter, uintptr_t stack_pointer) {
    (void)meter;
    (void)stack_pointer;
}
