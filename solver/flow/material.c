#include "solver/flow/material.h"

/* Inverts a tensor of `size` × `size` rows. It is scaled first, since in SI units its determinant
 * is far from 1. */
UNROLLED void invert_rows(int size, int count, const Lanes *tensor, Lanes *inverse) {
    for (int q = 0; q < count; q++) {
        const Lanes scale = 1 / tensor[q];
        Lanes a[3][3], b[3][3] = {{(Lanes){0} + 1}};
        for (int e = 0; e < size * size; e++) a[e / size][e % size] = tensor[e * count + q] * scale;
        if (size > 1) lanes_invert(size, a, b);
        for (int e = 0; e < size * size; e++)
            inverse[e * count + q] = b[e / size][e % size] * scale;
    }
}

Status material_sample(const Problem *problem, Batch *batch, double time_step, Material *material,
                       Error *error) {
    const int size = problem->anisotropic ? batch->dimension : 1, count = batch->point_count;
    Lanes *rows = NULL;
    if (batch_evaluate(batch, problem->material, ROW_MOBILITY + NETWORKS * size * size, &rows,
                       error))
        return error->status;
    material->anisotropic = size > 1;
    material->exchange = rows + ROW_EXCHANGE * count;
    for (int i = 0; i < NETWORKS; i++) {
        Lanes *inertia = material->inertia[i] = rows + (ROW_DENSITY + i) * count;
        Lanes *mobility = material->mobility[i] = rows + (ROW_MOBILITY + i * size * size) * count;
        Lanes *drag = material->drag[i] = batch_rows(batch, size * size);
        WITH_CONSTANT_DIMENSION(size, invert_rows, count, mobility, drag);
        if (time_step == 0) continue;
        for (int q = 0; q < count; q++) {
            inertia[q] /= time_step;
            for (int c = 0; c < size; c++) drag[(c * size + c) * count + q] += inertia[q];
        }
        WITH_CONSTANT_DIMENSION(size, invert_rows, count, drag, mobility);
    }
    return STATUS_OK;
}

Lanes *material_apply(const Material *material, Batch *batch, const Lanes *tensor,
                      const Lanes *vector) {
    const int d = batch->dimension, count = batch->point_count;
    Lanes *product = batch_rows(batch, d);
    for (int i = 0; i < d; i++) {
        const Lanes *diagonal = material->anisotropic ? tensor + (i * d + i) * count : tensor;
        for (int q = 0; q < count; q++)
            product[i * count + q] = diagonal[q] * vector[i * count + q];
        for (int j = 0; material->anisotropic && j < d; j++)
            for (int q = 0; j != i && q < count; q++)
                product[i * count + q] += tensor[(i * d + j) * count + q] * vector[j * count + q];
    }
    return product;
}

Lanes *material_square(const Material *material, Batch *batch, const Lanes *tensor,
                       const Lanes *vector) {
    const int count = batch->point_count;
    Lanes *product = material_apply(material, batch, tensor, vector);
    for (int q = 0; q < count; q++) product[q] *= vector[q];
    for (int i = 1; i < batch->dimension; i++)
        for (int q = 0; q < count; q++)
            product[q] += product[i * count + q] * vector[i * count + q];
    return product;
}
