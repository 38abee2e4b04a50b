/* Lays out the library's code alone, to measure it. */
SECTIONS {
    .text : { *(.text* .rodata* .data* .bss*) }
    /DISCARD/ : { *(.ARM.exidx* .ARM.extab*) }
}
