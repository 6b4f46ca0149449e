"""Times FEniCSx on the exponential problem, from mesh to error norms: SOLVER CELL ORDER DIVISIONS

SOLVER is ldlt (MUMPS) or split (GMRES with a Schur field split, ILU and BoomerAMG). Prints JSON.
"""
import json
import resource
import sys
import time
from typing import Any

import numpy as np
import ufl
from dolfinx import fem
from petsc4py import PETSc

from formulation import Network, box, errors, forms, space

JIT = {"cffi_extra_compile_args": ["-O3", "-march=native"]}
LDLT = {"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "mumps",
        "mat_mumps_icntl_14": 50}
SPLIT = {"ksp_type": "gmres", "ksp_gmres_restart": 100, "ksp_rtol": 1e-10,
         "pc_type": "fieldsplit", "pc_fieldsplit_type": "schur",
         "pc_fieldsplit_schur_fact_type": "full", "pc_fieldsplit_schur_precondition": "selfp",
         "fieldsplit_u_ksp_type": "preonly", "fieldsplit_u_pc_type": "bjacobi",
         "fieldsplit_p_ksp_type": "preonly", "fieldsplit_p_pc_type": "hypre"}
BOOMERAMG_3D = {"strong_threshold": 0.5, "coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4}


def exponential_solution(domain: Any, k1: float, k2: float) -> list[Any]:
    x, eta = ufl.SpatialCoordinate(domain), ((k1 + k2) / (k1 * k2)) ** 0.5
    across = range(1, domain.geometry.dim)
    harmonic = ufl.exp(np.pi * x[0]) / np.pi * sum(ufl.sin(np.pi * x[i]) for i in across)
    transfer = sum(ufl.exp(eta * x[i]) for i in across)
    p1, p2 = harmonic - transfer / k1, harmonic + transfer / k2
    return [-k1 * ufl.grad(p1), p1, -k2 * ufl.grad(p2), p2]


def solve(fields: fem.FunctionSpace, matrix: PETSc.Mat, load: PETSc.Vec, solver: str) -> Any:
    first, last = matrix.getOwnershipRange()
    local = np.concatenate([fields.sub(i).collapse()[1] for i in (1, 3)])
    is_pressure = np.zeros(last - first, bool)
    is_pressure[local[local < last - first]] = True
    settings = dict(SPLIT if solver == "split" else LDLT)
    if solver == "split" and fields.mesh.geometry.dim == 3:
        settings |= {f"fieldsplit_p_pc_hypre_boomeramg_{k}": v for k, v in BOOMERAMG_3D.items()}
    if solver == "ldlt":  # negating the mass equations makes the matrix symmetric
        sign = load.duplicate()
        sign.array[:] = np.where(is_pressure, -1.0, 1.0)
        matrix.diagonalScale(L=sign)
        load.pointwiseMult(load, sign)
        matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    for key, value in settings.items():
        PETSc.Options()[key] = value
    comm = fields.mesh.comm
    ksp = PETSc.KSP().create(comm)
    ksp.setOperators(matrix)
    ksp.setFromOptions()
    if solver == "split":
        rows = np.arange(first, last, dtype=PETSc.IntType)
        ksp.getPC().setFieldSplitIS(("u", PETSc.IS().createGeneral(rows[~is_pressure], comm)),
                                    ("p", PETSc.IS().createGeneral(rows[is_pressure], comm)))
    solution = fem.Function(fields)
    ksp.solve(load, solution.vector)
    solution.x.scatter_forward()
    return solution


def main(solver: str, cell: str, order: int, divisions: int) -> None:
    start = time.perf_counter()
    domain = box(cell, [1.0] * (2 if cell in ("triangle", "quadrilateral") else 3), divisions)
    exact, fields = exponential_solution(domain, 1.0, 0.1), space(domain, order)
    fine = {"quadrature_degree": 2 * order + 2}
    ds = ufl.Measure("ds", domain, metadata=fine)
    networks = [Network(1.0, [(ds, exact[1])]), Network(10.0, [(ds, exact[3])])]
    left, right = forms(fields, networks, 1.0,
                        ufl.Measure("dx", domain, metadata={"quadrature_degree": 2 * order}))
    matrix = fem.petsc.assemble_matrix(fem.form(left, jit_params=JIT))
    matrix.assemble()
    load = fem.petsc.assemble_vector(fem.form(right, jit_params=JIT))
    load.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    solution = solve(fields, matrix, load, solver)
    values = errors(solution, exact, ufl.Measure("dx", domain, metadata=fine))
    seconds = time.perf_counter() - start
    peak = 1024 * domain.comm.allreduce(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    if domain.comm.rank == 0:
        print(json.dumps({"seconds": seconds, "bytes": peak, "values": values}))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
