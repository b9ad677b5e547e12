//! Names that a compiled program cannot safely give to a symbol of its own.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// Names of the C library that a program is likely to use or that C compilers treat specially.
const C_NAMES: &str = "main abort abs access acos alarm alloca asin atan atexit atoi atol bcmp \
    bcopy bind bsearch bzero calloc ceil clock close connect cos div dup environ errno exit exp \
    fabs fclose fflush ffs floor fmax fmin fopen fork fprintf fputc fputs fread free fwrite getc \
    getchar getenv gets index isalpha isascii isdigit kill labs link listen llabs log log2 log10 \
    malloc memchr memcmp memcpy memmove memset mmap open pause pipe pow printf putc putchar puts \
    qsort raise rand random read realloc remove rename rewind rindex round scanf select send \
    signal sin sleep snprintf sprintf sqrt srand stat stderr stdin stdout strcat strchr strcmp \
    strcpy strdup strlen strncmp strncpy strstr system tan time times toascii tolower toupper \
    trunc unlink wait write";

pub fn has_name(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| C_NAMES.split(' ').collect());
    NAMES.contains(name)
}
