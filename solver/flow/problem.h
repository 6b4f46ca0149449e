/* Flow in two pore networks, i = 0 (macro) and 1 (micro), with drag α = μ K⁻¹:
 *
 *     ρ_i ∂u_i/∂t + α_i u_i + ∇p_i = f_i,      div u_i ± (β/μ)(p_0 − p_1) = s_i */
#pragma once

#include "solver/base/function.h"

#include <stdbool.h>

enum { NETWORKS = 2 };

typedef enum { CONDITION_PRESSURE, CONDITION_VELOCITY } ConditionKind;

typedef struct {
    ConditionKind kind;
    Function value; /* one row: the pressure, or the outward normal velocity */
} Condition;

/* The first rows of Problem.material. The mobility K/μ of each network follows, as one row, or as
 * d × d rows if the problem is anisotropic. */
enum { ROW_EXCHANGE, ROW_DENSITY, ROW_MOBILITY = ROW_DENSITY + NETWORKS };

typedef struct {
    bool anisotropic;
    bool material_varies; /* with time or concentration, so that no matrix can be reused */
    Function material;    /* β/μ, ρ_0, ρ_1, then the mobilities */
    Function load;        /* for each network: the d components of f, then s */
    Function initial;     /* for each network: the d components of u at time 0 */
    const Condition (*conditions)[NETWORKS]; /* for each patch of the mesh that has facets */
} Problem;

typedef enum { FORMULATION_STABILIZED, FORMULATION_GALERKIN } Formulation;
typedef enum { VELOCITY_WEAK, VELOCITY_STRONG } VelocityBoundary;
typedef enum { NITSCHE_SCALED, NITSCHE_PAPER } Nitsche;
typedef enum { SOLVER_AUTO, SOLVER_DIRECT, SOLVER_ITERATIVE } SolverChoice;

typedef struct {
    Formulation formulation;
    VelocityBoundary velocity_boundary;
    Nitsche nitsche;
    double penalty; /* η */
    SolverChoice solver;
} Method;

#define METHOD_DEFAULTS ((Method){.penalty = 10})
