/* Which cells meet along which sides. */
#pragma once

#include "solver/mesh/mesh.h"

/* Sets *across to an array in the arena whose entry cell × MAX_SIDES + side is the same number for
 * the other cell on that side, or −1 on the boundary. Fails where three cells share a side. */
Status mesh_match_sides(const Mesh *mesh, Arena *arena, int **across, Error *error);

/* Bad input worded "the cell near (x, y) <fault>". */
Status mesh_cell_error(const Mesh *mesh, int cell, const char *fault, Error *error);
