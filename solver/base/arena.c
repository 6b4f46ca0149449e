#include "solver/base/arena.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

struct ArenaBlock {
    struct ArenaBlock *older;
    max_align_t items[];
};

/* Large arrays spend less time in page faults and TLB misses on huge pages. */
static void prefer_huge_pages(char *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t page = 4096, huge_page = (size_t)2 << 20;
    const size_t skipped = page - (uintptr_t)start % page;
    if (bytes >= 2 * huge_page) madvise(start + skipped, bytes - skipped, MADV_HUGEPAGE);
#else
    (void)start, (void)bytes;
#endif
}

void *arena_array(Arena *arena, size_t count, size_t size) {
    const bool fits = size == 0 || count <= (SIZE_MAX / 2) / size;
    struct ArenaBlock *block = fits ? calloc(1, sizeof *block + count * size) : NULL;
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    prefer_huge_pages((char *)block, count * size);
    block->older = arena->newest;
    arena->newest = block;
    return block->items;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_array(arena, size, 1);
    if (!text) return NULL;
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void arena_release(Arena *arena) {
    struct ArenaBlock *block = arena->newest;
    *arena = (Arena){0};
    while (block) {
        struct ArenaBlock *older = block->older;
        free(block);
        block = older;
    }
}
