/* The form of a compiled program, which compile.c writes and run.c reads. */
#pragma once

#include "manufactured/expression/program.h"

/* Where values are kept. Each variable is a bank too, numbered as the Variable. */
typedef enum {
    BANK_NUMBERS = VARIABLE_COUNT, /* fixed when compiled */
    BANK_UNIFORM,                  /* the same at every point of a call */
    BANK_REGISTERS,                /* one value for each point of a block */
    BANK_OUTPUT,                   /* the caller's rows */
    BANK_COUNT
} Bank;

typedef struct {
    int bank, index;
} Slot;

typedef struct {
    Operation operation;
    Slot result, arguments[MAX_ARGUMENTS];
} Instruction;

struct Program {
    int uniform_count, varying_count, register_count, tested_count;
    Instruction *uniform; /* run once for each call; the i-th fills uniform slot i */
    Instruction *varying; /* run for each block of points */
    Slot *tested;         /* must be finite after each block */
    double (*numbers)[LANES];
};
