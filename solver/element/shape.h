/* Reference cells: the unit simplex and the unit cube of each dimension.
 *
 * A simplex's corners are the origin, then the unit vectors. Bit i of a cube corner's number is its
 * coordinate i, so a quadrilateral's corners run (0,0), (1,0), (0,1), (1,1). */
#pragma once

#include <stdbool.h>

typedef enum {
    SHAPE_POINT,
    SHAPE_LINE,
    SHAPE_TRIANGLE,
    SHAPE_QUADRILATERAL,
    SHAPE_TETRAHEDRON,
    SHAPE_HEXAHEDRON,
    SHAPE_COUNT
} Shape;

enum { MAX_CORNERS = 8, MAX_SIDES = 6, MAX_SIDE_CORNERS = 4 };

typedef struct {
    const char *name;
    int dimension, corner_count, side_count;
    bool simplex;
    Shape side_shape;
    int side_corners[MAX_SIDES][MAX_SIDE_CORNERS]; /* in the corner order of side_shape */
} ShapeInfo;

const ShapeInfo *shape_info(Shape shape);

/* The reference coordinates of a corner. */
void shape_corner(Shape shape, int corner, double xi[3]);

/* The reference coordinates of the centroid. */
void shape_centre(Shape shape, double xi[3]);

/* The value at xi of each corner's linear or multilinear basis function. */
void shape_corner_weights(Shape shape, const double xi[3], double *weights);

/* The point of the cell that has the coordinates `on_side` in the reference cell of a side. */
void shape_side_point(Shape shape, int side, const double on_side[3], double xi[3]);

/* A side's outward normal, whose length is the side's measure over that of its reference cell. */
void shape_side_normal(Shape shape, int side, double normal[3]);

/* Whether two corners are joined by an edge. */
bool shape_has_edge(Shape shape, int first, int second);

/* Splits the unit cube into cells of this shape: itself, or d! simplices around the diagonal from
 * its lowest corner to its highest. Gives each cell's corners as cube corners, and their count. */
int shape_split_cube(Shape shape, int corners[6][MAX_CORNERS]);
