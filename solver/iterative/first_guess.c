#include "solver/iterative/first_guess.h"

#include "solver/mesh/locate.h"

#include <omp.h>

/* Nodes are taken in runs, so that each one's cell is a hint for the next on any number of threads.
 */
enum { RUN = 1024 };

static void interpolate_node(const Solution *from, Location at, double *basis, const Solution *to,
                             int node) {
    const Element *element = space_element(from->space, at.cell);
    const int *nodes = space_nodes(from->space, at.cell);
    element_evaluate(element, at.xi, basis, NULL);
    for (int c = 0; c <= to->space->mesh->dimension; c++) {
        double sums[NETWORKS] = {0};
        for (int a = 0; a < element->node_count; a++)
            for (int i = 0; i < NETWORKS; i++)
                sums[i] += basis[a] * from->values[solution_index(from->space, nodes[a], c, i)];
        for (int i = 0; i < NETWORKS; i++)
            to->values[solution_index(to->space, node, c, i)] = sums[i];
    }
}

static Status interpolate(const Solution *from, const Solution *to, Arena *scratch, Error *error) {
    const ptrdiff_t count = to->space->node_count,
                    stride = from->space->stride + 16; /* apart in the cache */
    double *x = ARENA_NEW(scratch, double, 3 * count),
           *bases = ARENA_NEW(scratch, double, stride *omp_get_max_threads());
    Locator locator;
    if (locator_init(&locator, from->space->mesh, scratch, error)) return error->status;
    space_node_positions(to->space, x);
#pragma omp parallel for schedule(dynamic)
    for (ptrdiff_t first = 0; first < count; first += RUN) {
        Location at = {.cell = -1};
        for (ptrdiff_t node = first; node < first + RUN && node < count; node++) {
            at = locate(&locator, (double[]){x[node], x[count + node], x[2 * count + node]},
                        at.cell);
            if (at.cell >= 0)
                interpolate_node(from, at, bases + stride * omp_get_thread_num(), to, (int)node);
        }
    }
    return STATUS_OK;
}

Status solution_interpolate(const Solution *from, const Solution *to, Error *error) {
    Arena scratch = {0};
    const Status status = interpolate(from, to, &scratch, error);
    arena_release(&scratch);
    return status;
}
