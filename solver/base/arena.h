/* Allocations that are released together, so that each object has one clean-up path. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Zero is an empty arena. Allocate several arrays, then test `failed` once. Not thread-safe. */
typedef struct {
    struct ArenaBlock *newest;
    bool failed;
} Arena;

/* `count` zeroed items, or NULL with `failed` set. A count of zero gives a valid pointer. */
void *arena_array(Arena *arena, size_t count, size_t size);

/* A formatted string, or NULL with `failed` set. */
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Frees everything and leaves the arena empty. The Arena may itself lie in one of its blocks. */
void arena_release(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_array((arena), (size_t)(count), sizeof(Type)))
