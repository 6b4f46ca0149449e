/* A solute carried by the flow:  ∂c/∂t + div(v c − D ∇c) = s. */
#pragma once

#include "solver/base/function.h"

typedef struct {
    Function coefficients; /* D, then s */
    Function velocity;     /* optional: the d components of v, which is otherwise u_0 + u_1 */
    Function initial;      /* c at time 0 */
    /* For each patch of the mesh, c on it. Where `evaluate` is NULL, nothing diffuses across. */
    const Function *boundary;
} Solute;
