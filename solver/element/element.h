/* Lagrange elements of any order on any shape. */
#pragma once

#include "solver/base/arena.h"
#include "solver/base/error.h"
#include "solver/element/shape.h"

enum { MAX_ORDER = 24 };

/* Nodes are numbered by their integer lattice position (i, j, k), with i running fastest, so that
 * at order 1 they are the corners. Along each edge they lie at the Gauss–Lobatto points. */
typedef struct {
    Shape shape;
    int order, node_count;
    int (*lattice)[3];
    double (*nodes)[3];   /* reference coordinates */
    double *coefficients; /* of each basis function in orthogonal polynomials; NULL if the nodes are
                             the corners */
} Element;

int element_node_count(Shape shape, int order);

/* The element of an order from 1 to MAX_ORDER. The arena owns its arrays. */
Status element_init(Element *element, Shape shape, int order, Arena *arena, Error *error);

/* The same polynomials through other nodes, as file formats have them: element_node_count reference
 * points, in any order. Its lattice does not describe them. Fails if they are not unisolvent. */
Status element_init_with_nodes(Element *element, Shape shape, int order, const double (*nodes)[3],
                               Arena *arena, Error *error);

/* Each basis function's value at xi and, unless `gradients` is NULL, its reference gradient. */
void element_evaluate(const Element *element, const double xi[3], double *values,
                      double (*gradients)[3]);

/* Whether a node of an element from element_init lies on a side. */
bool element_node_on_side(const Element *element, int node, int side);
