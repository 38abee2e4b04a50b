/* `run` defines flash_size and ram_size. */
MEMORY {
    FLASH (rx) : ORIGIN = 0, LENGTH = flash_size
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = ram_size
}
ENTRY(reset)

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text* .rodata*) } > FLASH
    .data : { data_start = .; *(.data*) data_end = .; } > RAM AT > FLASH
    data_in_flash = LOADADDR(.data);
    .bss : { *(.bss* COMMON) bss_end = .; } > RAM
    /* Only printf has a heap. */
    end = ALIGN(8);
    stack_limit = end + 1536;
    stack_top = ORIGIN(RAM) + LENGTH(RAM);
    /DISCARD/ : { *(.ARM.exidx* .ARM.extab*) }
}
