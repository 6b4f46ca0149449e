#include "solver/iterative/velocity.h"

#include "solver/flow/multiply.h"

/* 3 × 3 blocks of the two networks, in the first two lanes. */
typedef struct {
    Lanes at[3][3];
} Tensor;

static Tensor product(const Tensor *a, const Tensor *b) {
    Tensor result = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            for (int k = 0; k < 3; k++) result.at[i][j] += a->at[i][k] * b->at[k][j];
    return result;
}

static Lanes widen(Pair pair) {
    return (Lanes){pair[0], pair[1], pair[0], pair[1]};
}

/* P (P D P + I − P)⁻¹ P for the projector P and the diagonal block D, which is scaled to about 1.
 */
static void invert_diagonal(const VelocitySmoother *smoother, int node) {
    const System *system = smoother->system;
    const Constraint *constraint = system_constraint(system, node);
    const int d = system->dimension, width = tensor_width(d);
    const size_t e = pattern_find(&system->cells, node, node);
    const bool penalized =
        system->penalty && system->facets.start[node + 1] > system->facets.start[node];
    const Pair *penalty =
        penalized ? system->penalty + pattern_find(&system->facets, node, node) * (size_t)width
                  : NULL;
    const Pair scale = 1 / system_drag(system, e, 0, 0);
    Tensor block = {0}, projector = {0}, inverse = {0};
    for (int i = 0; i < d; i++)
        for (int j = 0; j < d; j++) {
            const Pair identity = {i == j, i == j};
            block.at[i][j] = widen(scale * (system_drag(system, e, i, j) +
                                            (penalty ? penalty[tensor_index(i, j)] : (Pair){0})));
            projector.at[i][j] = widen(constraint ? constraint->projector[i][j] : identity);
        }
    if (constraint) block = product(&projector, &block), block = product(&block, &projector);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) block.at[i][j] += (double)(i == j) - projector.at[i][j];
    lanes_invert(3, block.at, inverse.at);
    if (constraint) inverse = product(&inverse, &projector);
    for (int i = 0; i < d; i++)
        for (int j = 0; j <= i; j++)
            smoother->inverses[(ptrdiff_t)node * width + tensor_index(i, j)] =
                scale * (Pair){inverse.at[i][j][0], inverse.at[i][j][1]};
}

void velocity_smoother_init(VelocitySmoother *smoother, const System *system, Arena *arena) {
    const int count = system->cells.row_count;
    smoother->system = system;
    smoother->inverses =
        ARENA_NEW(arena, Pair, (size_t)count * (size_t)tensor_width(system->dimension));
    colouring_init(&smoother->colouring, &system->cells, arena);
    if (arena->failed) return;
#pragma omp parallel for if (count >= PARALLEL_ROWS)
    for (int node = 0; node < count; node++) invert_diagonal(smoother, node);
}

typedef struct {
    const VelocitySmoother *smoother;
    const Pair *force;
    Pair *u;
} Sweep;

UNROLLED void relax_rows(int d, int size, const Sweep *sweep, int first, int end, int step) {
    const System *system = sweep->smoother->system;
    const Pattern cells = system->cells;
    const Pair *drag = system->drag;
    Pair *u = sweep->u;
    for (ptrdiff_t node = first; node != end; node += step) {
        Pair sum[3] = {{0}}, change[3] = {{0}};
        fetch_ahead(cells.columns + cells.start[node], step);
        for (size_t e = cells.start[node]; e < cells.start[node + 1]; e++) {
            const Pair *entry = drag + e * (size_t)tensor_width(size);
            fetch_ahead(entry, step);
            add_tensor_product(d, size, entry, u + (ptrdiff_t)cells.columns[e] * d, sum);
        }
        add_penalty_row(d, system, (int)node, u, sum);
        for (int c = 0; c < d; c++) sum[c] = sweep->force[node * d + c] - sum[c];
        add_tensor_product(d, d, sweep->smoother->inverses + node * tensor_width(d), sum, change);
        for (int c = 0; c < d; c++) u[node * d + c] += change[c];
    }
}

static void relax(const void *context, int first, int end, int step) {
    const Sweep *sweep = context;
    const System *system = sweep->smoother->system;
    WITH_CONSTANT_SIZES(system->dimension, system->drag_width > 1, relax_rows, sweep, first, end,
                        step);
}

UNROLLED void subtract_gradient(int d, const System *system, ptrdiff_t node, const Pair *p,
                                Pair *force) {
    const Pattern *cells = &system->cells, *facets = &system->facets;
    Pair sum[3] = {{0}};
    for (size_t e = cells->start[node]; e < cells->start[node + 1]; e++)
        for (int c = 0; c < d; c++)
            sum[c] += system->gradient[e * (size_t)d + (size_t)c] * p[cells->columns[e]];
    for (size_t e = facets->start[node]; e < facets->start[node + 1]; e++)
        for (int c = 0; c < d; c++)
            sum[c] += system->traction[e * (size_t)d + (size_t)c] * p[facets->columns[e]];
    for (int c = 0; c < d; c++) force[node * d + c] -= sum[c];
}

void velocity_smoother_apply(const VelocitySmoother *smoother, Pair *force, const Pair *p,
                             Pair *u) {
    const System *system = smoother->system;
    const int d = system->dimension, count = system->cells.row_count;
#pragma omp parallel for if (count >= PARALLEL_ROWS)
    for (int node = 0; node < count; node++) {
        WITH_CONSTANT_DIMENSION(d, subtract_gradient, system, node, p, force);
        for (int c = 0; c < d; c++) u[(ptrdiff_t)node * d + c] = (Pair){0};
    }
    const Sweep sweep = {smoother, force, u};
    colouring_sweep(&smoother->colouring, 1, relax, &sweep);
    colouring_sweep(&smoother->colouring, -1, relax, &sweep);
}
