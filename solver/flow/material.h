/* The coefficients at a batch's points. */
#pragma once

#include "solver/flow/problem.h"
#include "solver/integral/batch.h"

/* A symmetric tensor is one row if isotropic, and otherwise d × d rows. */
typedef struct {
    bool anisotropic;
    Lanes *exchange;           /* β/μ */
    Lanes *inertia[NETWORKS];  /* ρ/Δt */
    Lanes *drag[NETWORKS];     /* α + ρ/Δt */
    Lanes *mobility[NETWORKS]; /* its inverse */
} Material;

/* A time step of 0 leaves inertia out. */
Status material_sample(const Problem *problem, Batch *batch, double time_step, Material *material,
                       Error *error);

/* Sets d new rows to the product of one of the material's tensors and the vector in d rows. */
Lanes *material_apply(const Material *material, Batch *batch, const Lanes *tensor,
                      const Lanes *vector);

/* Sets a new row to v · T v. */
Lanes *material_square(const Material *material, Batch *batch, const Lanes *tensor,
                       const Lanes *vector);
