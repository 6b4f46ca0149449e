#include "solver/direct/expand.h"

/* A node's unknowns are numbered by component, then network. Component d is the pressure. */
enum { MAX_BLOCK = 4 * NETWORKS };

typedef struct {
    double at[MAX_BLOCK][MAX_BLOCK];
} Block;

static int block_size(const System *system) {
    return (system->dimension + 1) * NETWORKS;
}

static void add_pair(Block *block, int row, int column, Pair value) {
    for (int i = 0; i < NETWORKS; i++)
        block->at[row * NETWORKS + i][column * NETWORKS + i] += value[i];
}

static void add_facet_entry(const System *system, size_t e, Block *block) {
    const int d = system->dimension;
    for (int r = 0; r < d; r++) {
        add_pair(block, r, d, system->traction[e * (size_t)d + (size_t)r]);
        add_pair(block, d, r, system->outflow[e * (size_t)d + (size_t)r]);
        for (int c = 0; system->penalty && c < d; c++)
            add_pair(block, r, c,
                     system->penalty[e * (size_t)tensor_width(d) + (size_t)tensor_index(r, c)]);
    }
}

/* The block of entry e in a row, without the exchange. */
static Block gather_block(const System *system, int row, size_t e) {
    const int d = system->dimension, column = system->cells.columns[e];
    Block block = {{{0}}};
    for (int r = 0; r < d; r++) {
        const Pair gradient = (Pair){0} + system->gradient[e * (size_t)d + (size_t)r];
        add_pair(&block, r, d, gradient);
        add_pair(&block, d, r, gradient);
        for (int c = 0; c < d; c++) add_pair(&block, r, c, system_drag(system, e, r, c));
    }
    add_pair(&block, d, d, system->theta * system->pressure[e].laplacian);
    if (row == 0 && column == 0) add_pair(&block, d, d, system->pin);
    for (size_t f = system->facets.start[row]; f < system->facets.start[row + 1]; f++)
        if (system->facets.columns[f] == column) add_facet_entry(system, f, &block);
    return block;
}

/* v ← Tᵀ v, or T v, for a node's unknowns that lie `stride` apart. */
static void transform(const Expansion *expansion, int node, bool transposed, double *v,
                      int stride) {
    const System *system = expansion->system;
    const Constraint *constraint = system_constraint(system, node);
    const int d = system->dimension, leading = system->leading_network;
    for (int i = 0; i < NETWORKS; i++) {
        double old[3];
        for (int c = 0; c < d; c++) old[c] = v[(c * NETWORKS + i) * stride];
        for (int r = 0; r < d; r++) {
            double sum = constraint ? 0 : old[r];
            for (int c = 0; constraint && c < d; c++)
                sum += constraint->projector[r][c][i] * old[c];
            v[(r * NETWORKS + i) * stride] = expansion->velocity_scale[node][i] * sum;
        }
    }
    double *lead = v + (d * NETWORKS + leading) * stride,
           *gap = v + (d * NETWORKS + 1 - leading) * stride;
    if (transposed) *lead += *gap;
    *lead *= expansion->pressure_scale[node][leading];
    *gap *= expansion->pressure_scale[node][1 - leading];
    if (!transposed) *gap += *lead;
}

static Block transformed_block(const Expansion *expansion, int row, size_t e) {
    const System *system = expansion->system;
    const int d = system->dimension, column = system->cells.columns[e],
              other = 1 - system->leading_network;
    Block block = gather_block(system, row, e);
    for (int k = 0; k < block_size(system); k++) transform(expansion, column, true, block.at[k], 1);
    for (int k = 0; k < block_size(system); k++)
        transform(expansion, row, true, (double *)&block + k, MAX_BLOCK);
    block.at[d * NETWORKS + other][d * NETWORKS + other] +=
        system->pressure[e].exchange * expansion->pressure_scale[row][other] *
        expansion->pressure_scale[column][other];
    const Constraint *constraint = row == column ? system_constraint(system, row) : NULL;
    for (int r = 0; constraint && r < d; r++)
        for (int c = 0; c < d; c++)
            add_pair(&block, r, c, (double)(r == c) - constraint->projector[r][c]);
    return block;
}

static void choose_scales(const Expansion *expansion, int node) {
    const System *system = expansion->system;
    const size_t e = pattern_find(&system->cells, node, node);
    const int leading = system->leading_network;
    Pair drag = {0}, pressure = system->pressure[e].laplacian;
    for (int c = 0; c < system->dimension; c++) drag += system_drag(system, e, c, c);
    pressure[leading] += pressure[1 - leading];
    pressure[1 - leading] += system->pressure[e].exchange;
    for (int i = 0; i < NETWORKS; i++) {
        expansion->velocity_scale[node][i] = 1 / sqrt(drag[i]);
        expansion->pressure_scale[node][i] = 1 / sqrt(pressure[i]);
    }
}

/* Appends a node's rows. Their zeros stay, since whole blocks are ordered with far less fill.
 * `blocks` has room for the longest row. */
static void append_rows(const Expansion *expansion, int node, Block *blocks) {
    const Pattern *cells = &expansion->system->cells;
    const SparseMatrix *matrix = &expansion->matrix;
    const size_t first = cells->start[node], count = cells->start[node + 1] - first;
    const SparseIndex size = block_size(expansion->system);
    for (size_t b = 0; b < count; b++) blocks[b] = transformed_block(expansion, node, first + b);
    SparseIndex next = matrix->start[node * size];
    for (SparseIndex r = 0; r < size; r++) {
        for (size_t b = 0; b < count; b++)
            for (SparseIndex c = 0; c < size; c++) {
                matrix->columns[next] = cells->columns[first + b] * size + c;
                matrix->values[next++] = blocks[b].at[r][c];
            }
        matrix->start[node * size + r + 1] = next;
    }
}

Status expansion_init(Expansion *expansion, const System *system, Arena *arena, Error *error) {
    const Pattern *cells = &system->cells;
    const size_t size = solution_size(system->space);
    const size_t entries = pattern_size(cells) * (size_t)(block_size(system) * block_size(system));
    size_t longest = 0;
    for (int node = 0; node < cells->row_count; node++)
        if (cells->start[node + 1] - cells->start[node] > longest)
            longest = cells->start[node + 1] - cells->start[node];
    Block *blocks = ARENA_NEW(arena, Block, longest);
    *expansion =
        (Expansion){system,
                    {(SparseIndex)size, ARENA_NEW(arena, SparseIndex, size + 1),
                     ARENA_NEW(arena, SparseIndex, entries), ARENA_NEW(arena, double, entries)},
                    ARENA_NEW(arena, Pair, cells->row_count),
                    ARENA_NEW(arena, Pair, cells->row_count)};
    if (arena->failed) return error_no_memory(error);
    for (int node = 0; node < cells->row_count; node++) choose_scales(expansion, node);
    for (int node = 0; node < cells->row_count; node++) append_rows(expansion, node, blocks);
    return STATUS_OK;
}

void expansion_restrict(const Expansion *expansion, const double *residual, double *right_side) {
    const Space *space = expansion->system->space;
    const int size = block_size(expansion->system);
    for (int node = 0; node < space->node_count; node++) {
        double *own = right_side + (ptrdiff_t)node * size;
        for (int k = 0; k < size; k++)
            own[k] = residual[solution_index(space, node, k / NETWORKS, k % NETWORKS)];
        transform(expansion, node, true, own, 1);
    }
}

void expansion_add(const Expansion *expansion, const double *y, double *x) {
    const Space *space = expansion->system->space;
    const int size = block_size(expansion->system);
    for (int node = 0; node < space->node_count; node++) {
        double own[MAX_BLOCK] = {0};
        for (int k = 0; k < size; k++) own[k] = y[(ptrdiff_t)node * size + k];
        transform(expansion, node, false, own, 1);
        for (int k = 0; k < size; k++)
            x[solution_index(space, node, k / NETWORKS, k % NETWORKS)] += own[k];
    }
}
