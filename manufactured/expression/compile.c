/* Turns terms into instructions, giving each register back after the last use of its value. */
#include "manufactured/expression/instructions.h"

#include <limits.h>
#include <math.h>

/* What is known of each term. */
typedef struct {
    Slot slot;
    int last_use; /* the position in the order of the last term that reads it */
    int row;      /* one more than the first row of output that it fills, or 0 */
} Plan;

typedef struct {
    const Graph *graph;
    Program *program;
    Plan *plans;
    int *free_registers;
    int free_count, number_count;
} Compiler;

static bool is_uniform(const Node *node) {
    return !(node->uses & ~(unsigned)USES_TIME);
}

static Slot store_number(Compiler *compiler, double number) {
    for (int lane = 0; lane < LANES; lane++)
        compiler->program->numbers[compiler->number_count][lane] = number;
    return (Slot){BANK_NUMBERS, compiler->number_count++};
}

static void release_arguments(Compiler *compiler, const Node *node, int position) {
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        Plan *plan = &compiler->plans[node->arguments[i]];
        if (plan->slot.bank != BANK_REGISTERS || plan->last_use != position) continue;
        compiler->free_registers[compiler->free_count++] = plan->slot.index;
        plan->last_use = -1; /* a × a frees a once */
    }
}

static Slot take_register(Compiler *compiler) {
    const int index = compiler->free_count > 0 ? compiler->free_registers[--compiler->free_count]
                                               : compiler->program->register_count++;
    return (Slot){BANK_REGISTERS, index};
}

/* Emits whatever computes a term, and returns where its value will be. */
static Slot compile_term(Compiler *compiler, Term term, int position) {
    const Node *node = &compiler->graph->nodes[term];
    if (node->operation == OP_NUMBER) return store_number(compiler, node->number);
    if (node->operation == OP_VARIABLE) return (Slot){term - TERM_VARIABLES, 0};
    Program *program = compiler->program;
    Instruction instruction = {.operation = node->operation};
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        instruction.arguments[i] = compiler->plans[node->arguments[i]].slot;
    release_arguments(compiler, node, position);
    if (is_uniform(node)) {
        instruction.result = (Slot){BANK_UNIFORM, program->uniform_count};
        program->uniform[program->uniform_count++] = instruction;
    } else {
        const int row = compiler->plans[term].row;
        instruction.result = row ? (Slot){BANK_OUTPUT, row - 1} : take_register(compiler);
        program->varying[program->varying_count++] = instruction;
    }
    return instruction.result;
}

/* Copies the rows that were not computed in place, and lists what must be tested. */
static void finish_terms(const Compiler *compiler, const Term *terms, int count, int row_count) {
    Program *program = compiler->program;
    for (int i = 0; i < count; i++) {
        const Slot slot = compiler->plans[terms[i]].slot, row = {BANK_OUTPUT, i};
        if (i < row_count && (slot.bank != row.bank || slot.index != row.index))
            program->varying[program->varying_count++] =
                (Instruction){OP_COPY, row, {slot, slot, slot}};
        if (slot.bank != BANK_NUMBERS || !isfinite(program->numbers[slot.index][0]))
            program->tested[program->tested_count++] = slot;
    }
}

static void plan_uses(const Compiler *compiler, const Term *order, int length, const Term *terms,
                      int count, int row_count) {
    for (int position = 0; position < length; position++)
        for (int i = 0; i < MAX_ARGUMENTS; i++)
            compiler->plans[compiler->graph->nodes[order[position]].arguments[i]].last_use =
                position;
    for (int i = count - 1; i >= 0; i--) {
        compiler->plans[terms[i]].last_use = INT_MAX;
        if (i < row_count) compiler->plans[terms[i]].row = i + 1;
    }
}

static Program *allocate(const Graph *graph, const Term *order, int length, int count,
                         Arena *arena) {
    int numbers = 0, uniform = 0;
    for (int i = 0; i < length; i++) {
        numbers += graph_is_number(graph, order[i]);
        uniform += is_uniform(&graph->nodes[order[i]]);
    }
    Program *program = ARENA_NEW(arena, Program, 1);
    if (!program) return NULL;
    program->uniform = ARENA_NEW(arena, Instruction, uniform - numbers);
    program->varying = ARENA_NEW(arena, Instruction, length - uniform + count);
    program->tested = ARENA_NEW(arena, Slot, count);
    program->numbers = arena_array(arena, (size_t)numbers, sizeof *program->numbers);
    return arena->failed ? NULL : program;
}

const Program *program_compile(const Graph *graph, const Term *terms, int count, int row_count,
                               Arena *arena) {
    Arena scratch = {0};
    int length = 0;
    const Term *order = graph_order(graph, terms, count, &scratch, &length);
    Compiler compiler = {.graph = graph,
                         .plans = ARENA_NEW(&scratch, Plan, graph->count),
                         .free_registers = ARENA_NEW(&scratch, int, length)};
    if (!scratch.failed) compiler.program = allocate(graph, order, length, count, arena);
    if (compiler.program) {
        plan_uses(&compiler, order, length, terms, count, row_count);
        for (int i = 0; i < length; i++)
            compiler.plans[order[i]].slot = compile_term(&compiler, order[i], i);
        finish_terms(&compiler, terms, count, row_count);
    }
    arena_release(&scratch);
    return compiler.program;
}

int program_length(const Program *program) {
    return program->uniform_count + program->varying_count;
}
