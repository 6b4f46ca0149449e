#include "solver/element/shape.h"

#include <string.h>

/* Side s of a simplex faces corner s. Side 2i of a cube lies at coordinate i = 0, side 2i + 1 at 1.
 */
static const ShapeInfo SHAPES[SHAPE_COUNT] = {
    {"point", 0, 1, 0, false, SHAPE_POINT, {{0}}},
    {"line", 1, 2, 2, false, SHAPE_POINT, {{0}, {1}}},
    {"triangle", 2, 3, 3, true, SHAPE_LINE, {{1, 2}, {0, 2}, {0, 1}}},
    {"quadrilateral", 2, 4, 4, false, SHAPE_LINE, {{0, 2}, {1, 3}, {0, 1}, {2, 3}}},
    {"tetrahedron", 3, 4, 4, true, SHAPE_TRIANGLE, {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}}},
    {"hexahedron",
     3,
     8,
     6,
     false,
     SHAPE_QUADRILATERAL,
     {{0, 2, 4, 6}, {1, 3, 5, 7}, {0, 1, 4, 5}, {2, 3, 6, 7}, {0, 1, 2, 3}, {4, 5, 6, 7}}},
};

const ShapeInfo *shape_info(Shape shape) {
    return &SHAPES[shape];
}

void shape_corner(Shape shape, int corner, double xi[3]) {
    for (int i = 0; i < 3; i++) xi[i] = SHAPES[shape].simplex ? corner == i + 1 : corner >> i & 1;
}

void shape_centre(Shape shape, double xi[3]) {
    const ShapeInfo *info = &SHAPES[shape];
    const double centre = info->simplex ? 1.0 / info->corner_count : 0.5;
    for (int i = 0; i < 3; i++) xi[i] = i < info->dimension ? centre : 0;
}

void shape_corner_weights(Shape shape, const double xi[3], double *weights) {
    weights[0] = 1;
    for (int i = 0; i < SHAPES[shape].dimension; i++) {
        if (SHAPES[shape].simplex) {
            weights[i + 1] = xi[i];
            weights[0] -= xi[i];
            continue;
        }
        for (int corner = 0; corner < 1 << i; corner++) {
            weights[corner | 1 << i] = weights[corner] * xi[i];
            weights[corner] *= 1 - xi[i];
        }
    }
}

void shape_side_point(Shape shape, int side, const double on_side[3], double xi[3]) {
    const ShapeInfo *info = &SHAPES[shape];
    double weights[MAX_CORNERS] = {0}, corner[3];
    shape_corner_weights(info->side_shape, on_side, weights);
    memset(xi, 0, 3 * sizeof *xi);
    for (int c = 0; c < SHAPES[info->side_shape].corner_count; c++) {
        shape_corner(shape, info->side_corners[side][c], corner);
        for (int i = 0; i < 3; i++) xi[i] += weights[c] * corner[i];
    }
}

void shape_side_normal(Shape shape, int side, double normal[3]) {
    memset(normal, 0, 3 * sizeof *normal);
    if (!SHAPES[shape].simplex)
        normal[side / 2] = side % 2 ? 1 : -1;
    else if (side > 0)
        normal[side - 1] = -1;
    else
        for (int i = 0; i < SHAPES[shape].dimension; i++) normal[i] = 1;
}

bool shape_has_edge(Shape shape, int first, int second) {
    const int differing = first ^ second;
    return differing && (SHAPES[shape].simplex || !(differing & (differing - 1)));
}

/* Each simplex is a path from the lowest corner to the highest, along the axes in some order. */
int shape_split_cube(Shape shape, int corners[6][MAX_CORNERS]) {
    static const int AXES[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                   {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    const ShapeInfo *info = &SHAPES[shape];
    if (!info->simplex) {
        for (int c = 0; c < info->corner_count; c++) corners[0][c] = c;
        return 1;
    }
    const int count = info->dimension == 2 ? 2 : 6;
    for (int cell = 0; cell < count; cell++) {
        corners[cell][0] = 0;
        for (int i = 0; i < info->dimension; i++)
            corners[cell][i + 1] = corners[cell][i] | 1 << AXES[cell][i];
    }
    return count;
}
