/* Runs a program over points, in blocks whose registers stay in the first-level cache. */
#include "manufactured/expression/instructions.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { STACK_VALUES = 4096, SMALLEST_BLOCK = 16, LARGEST_BLOCK = 256, VARYING = -1 };

/* Slot i of a bank starts at first.values + i × stride. */
typedef struct {
    Operand first;
    long stride;
} BankView;

static Operand operand_at(const BankView *banks, Slot slot) {
    const BankView *bank = &banks[slot.bank];
    return (Operand){bank->first.values + slot.index * bank->stride, bank->first.mask};
}

static void execute(const Instruction *instruction, const BankView *banks, long count,
                    double *result) {
    const Slot *slots = instruction->arguments;
    const Operand operands[] = {operand_at(banks, slots[0]), operand_at(banks, slots[1]),
                                operand_at(banks, slots[2])};
    operation_apply(instruction->operation, operands, count, result);
}

static bool all_finite(Operand operand, long count) {
    if (!operand.mask) return isfinite(operand.values[0]);
    long faults = 0;
    for (long i = 0; i < count; i++) faults |= fabs(operand.values[i]) <= DBL_MAX ? 0 : -1;
    return !faults;
}

static BankView input_bank(const double *values, long start) {
    static const double zeros[LANES] = {0};
    return (BankView){values ? (Operand){values + start, VARYING} : (Operand){zeros, 0}, 0};
}

static void view_inputs(BankView *banks, const Points *points, long start) {
    for (int i = 0; i < 3; i++) {
        banks[VARIABLE_X + i] = input_bank(points->x[i], start);
        banks[VARIABLE_NX + i] = input_bank(points->normal[i], start);
    }
    banks[VARIABLE_C] = input_bank(points->concentration, start);
    banks[VARIABLE_ORDER] = input_bank(NULL, start);
}

static void repeat_first(double *lanes) {
    for (int lane = 1; lane < LANES; lane++) lanes[lane] = lanes[0];
}

static void run_uniform(const Program *program, const BankView *banks, double *uniform) {
    for (int i = 0; i < program->uniform_count; i++, uniform += LANES) {
        execute(&program->uniform[i], banks, 1, uniform);
        repeat_first(uniform);
    }
}

/* Tells whether all is finite. */
static bool run_block(const Program *program, const BankView *banks, long count, double *registers,
                      double *rows) {
    for (int i = 0; i < program->varying_count; i++) {
        const Slot slot = program->varying[i].result;
        double *bank = slot.bank == BANK_OUTPUT ? rows : registers;
        execute(&program->varying[i], banks, count, bank + slot.index * banks[slot.bank].stride);
    }
    for (int i = 0; i < program->tested_count; i++)
        if (!all_finite(operand_at(banks, program->tested[i]), count)) return false;
    return true;
}

/* `memory` holds the uniform values, then the registers of `block` points each. */
static bool run_blocks(const Program *program, const Points *points, double *memory, long block,
                       double *values) {
    double time[LANES] = {points->time}, step[LANES] = {points->time_step};
    double *registers = memory + (long)program->uniform_count * LANES;
    repeat_first(time);
    repeat_first(step);
    BankView banks[BANK_COUNT];
    view_inputs(banks, points, 0);
    banks[VARIABLE_T] = (BankView){{time, 0}, 0};
    banks[VARIABLE_DT] = (BankView){{step, 0}, 0};
    banks[BANK_NUMBERS] = (BankView){{(const double *)program->numbers, 0}, LANES};
    banks[BANK_UNIFORM] = (BankView){{memory, 0}, LANES};
    banks[BANK_REGISTERS] = (BankView){{registers, VARYING}, block};
    run_uniform(program, banks, memory);

    bool finite = true;
    for (long start = 0; start < points->count; start += block) {
        const long count = points->count - start < block ? points->count - start : block;
        if (start > 0) view_inputs(banks, points, start);
        banks[BANK_OUTPUT] = (BankView){{values + start, VARYING}, points->count};
        if (!run_block(program, banks, count, registers, values + start)) finite = false;
    }
    return finite;
}

Status program_run(const Program *program, const Points *points, double *values, bool *finite,
                   Error *error) {
    _Alignas(64) double stack[STACK_VALUES];
    const long uniform = (long)program->uniform_count * LANES, registers = program->register_count;
    long block = LARGEST_BLOCK;
    while (block > SMALLEST_BLOCK && uniform + registers * block > STACK_VALUES) block /= 2;
    const long needed = uniform + registers * block;
    double *heap = NULL;
    if (needed > STACK_VALUES) {
        heap = malloc((size_t)needed * sizeof *heap);
        if (!heap) return error_no_memory(error);
    }
    *finite = run_blocks(program, points, heap ? heap : stack, block, values);
    free(heap);
    return STATUS_OK;
}
