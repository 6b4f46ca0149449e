/* The nodes of Lagrange fields of one order on a mesh. */
#pragma once

#include "solver/base/function.h"
#include "solver/mesh/mesh.h"

/* The mesh must outlive the space. */
typedef struct {
    Arena arena;
    const Mesh *mesh;
    int order, node_count;
    Element elements[SHAPE_COUNT]; /* for the shapes that the mesh has */
    int stride;                    /* the most nodes that a cell has */
    int *cell_nodes;               /* see space_nodes */
} Space;

/* Continuous fields: cells share the nodes on their common sides. */
Status space_create(const Mesh *mesh, int order, Space **space, Error *error);

/* Fields that may jump between cells, such as other programs write: no node is shared. */
Status space_create_broken(const Mesh *mesh, int order, Space **space, Error *error);

void space_destroy(Space *space);

static inline const Element *space_element(const Space *space, int cell) {
    return &space->elements[space->mesh->shapes[cell]];
}

/* A cell's nodes, in the order of its element. */
static inline const int *space_nodes(const Space *space, int cell) {
    return space->cell_nodes + (size_t)cell * (size_t)space->stride;
}

/* Writes coordinate i of node n to x[i * node_count + n], for i from 0 to 2. */
void space_node_positions(const Space *space, double *x);

/* Sets *values to the rows of a function at the nodes, at time 0. The arena owns them. */
Status space_evaluate(const Space *space, Function function, int row_count, double time_step,
                      Arena *arena, double **values, Error *error);
