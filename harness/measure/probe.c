/* Each cell claims the grid points near it that Newton's method maps into its reference cell. */
#include "harness/measure/probe.h"

#include <math.h>

enum { NEWTON_STEPS = 12 };
static const double SLACK = 1e-7;

double probe_coordinate(const Probe *probe, int axis, int index) {
    return probe->low[axis] + (probe->high[axis] - probe->low[axis]) * (index + 0.5) /
                                  (axis ? probe->rows : probe->columns);
}

/* One step towards the reference point of `target`, by Cramer's rule. Returns its length. */
static double newton_step(const Mesh *mesh, int cell, const double target[3], double xi[3]) {
    double x[3], j[3][3], length = 0;
    const double determinant = mesh_map(mesh, cell, xi, x, j);
    for (int c = 0; c < mesh->dimension; c++) {
        const int u = (c + 1) % 3, v = (c + 2) % 3;
        double step = 0;
        for (int i = 0; i < mesh->dimension; i++)
            step += (target[i] - x[i]) *
                    (j[(i + 1) % 3][u] * j[(i + 2) % 3][v] - j[(i + 2) % 3][u] * j[(i + 1) % 3][v]);
        xi[c] += step / determinant;
        length += fabs(step / determinant);
    }
    return length;
}

static bool find_in_cell(const Mesh *mesh, int cell, const double target[3], double xi[3]) {
    shape_centre(mesh->shapes[cell], xi);
    int step = 0;
    while (step < NEWTON_STEPS && !(newton_step(mesh, cell, target, xi) < SLACK)) step++;
    double weights[MAX_CORNERS];
    shape_corner_weights(mesh->shapes[cell], xi, weights);
    for (int c = 0; c < shape_info(mesh->shapes[cell])->corner_count; c++)
        if (!(weights[c] >= -SLACK)) return false;
    return step < NEWTON_STEPS;
}

static void cell_range(const Mesh *mesh, int cell, int axis, double range[2]) {
    range[0] = INFINITY, range[1] = -INFINITY;
    for (int a = 0; a < mesh->geometry[mesh->shapes[cell]].node_count; a++) {
        range[0] = fmin(range[0], mesh_geometry_node(mesh, cell, a)[axis]);
        range[1] = fmax(range[1], mesh_geometry_node(mesh, cell, a)[axis]);
    }
    const double bulge = (mesh->geometry_order > 1 ? 0.2 : SLACK) * (range[1] - range[0]);
    range[0] -= bulge, range[1] += bulge;
}

static void claim_points(const Probe *probe, int cell) {
    const Mesh *mesh = probe->space->mesh;
    double range[3][2];
    for (int axis = 0; axis < 3; axis++) cell_range(mesh, cell, axis, range[axis]);
    if (probe->z < range[2][0] || probe->z > range[2][1]) return;
    for (int row = 0; row < probe->rows; row++) {
        const double y = probe_coordinate(probe, 1, row);
        for (int column = 0; y >= range[1][0] && y <= range[1][1] && column < probe->columns;
             column++) {
            const double target[3] = {probe_coordinate(probe, 0, column), y, probe->z};
            const int point = row * probe->columns + column;
            if (probe->cells[point] < 0 && target[0] >= range[0][0] && target[0] <= range[0][1] &&
                find_in_cell(mesh, cell, target, probe->xi[point]))
                probe->cells[point] = cell;
        }
    }
}

Status probe_locate(Probe *probe, Arena *arena, Error *error) {
    const int count = probe->columns * probe->rows;
    probe->cells = ARENA_NEW(arena, int, count);
    probe->xi = arena_array(arena, (size_t)count, sizeof *probe->xi);
    if (arena->failed) return error_no_memory(error);
    for (int point = 0; point < count; point++) probe->cells[point] = -1;
    for (int cell = 0; cell < probe->space->mesh->cell_count; cell++) claim_points(probe, cell);
    return STATUS_OK;
}

Status probe_mesh(Probe *probe, const Space *space, int pixels, Arena *arena, Error *error) {
    double low[3], high[3];
    mesh_bounds(space->mesh, low, high);
    const double pixel = fmax(high[0] - low[0], high[1] - low[1]) / pixels;
    *probe = (Probe){.space = space,
                     .columns = (int)fmax(1, round((high[0] - low[0]) / pixel)),
                     .rows = (int)fmax(1, round((high[1] - low[1]) / pixel)),
                     .low = {low[0], low[1]},
                     .high = {high[0], high[1]},
                     .z = (low[2] + high[2]) / 2};
    return probe_locate(probe, arena, error);
}

static double sample_point(const Probe *probe, NodalField field, int point, double *basis) {
    const int cell = probe->cells[point];
    if (cell < 0) return NAN;
    const Element *element = space_element(probe->space, cell);
    element_evaluate(element, probe->xi[point], basis, NULL);
    double value = 0, squared = 0;
    for (int c = 0; c < field.component_count; c++) {
        value = 0;
        for (int a = 0; a < element->node_count; a++)
            value += basis[a] *
                     field.nodal[(ptrdiff_t)space_nodes(probe->space, cell)[a] * field.stride +
                                 c * field.component_stride];
        squared += value * value;
    }
    return field.component_count == 1 ? value : sqrt(squared);
}

Raster probe_sample(const Probe *probe, NodalField field, const char *name, Arena *arena) {
    const int count = probe->columns * probe->rows;
    const Raster raster = {arena_format(arena, "%s", name),
                           probe->columns,
                           probe->rows,
                           {probe->low[0], probe->low[1]},
                           {probe->high[0], probe->high[1]},
                           ARENA_NEW(arena, double, count)};
    double *basis = ARENA_NEW(arena, double, probe->space->stride);
    for (int point = 0; !arena->failed && point < count; point++)
        raster.values[point] = sample_point(probe, field, point, basis);
    return raster;
}
