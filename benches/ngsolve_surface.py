"""A triangulated surface's resistance matrix from NGSolve's boundary elements, as a peer to benchmark against.

Kelvin's kernel at Poisson's ratio 1/2 is the Stokeslet. Torques are about the file's origin. Needs `pip install ngsolve`.

    python ngsolve_surface.py FILE.obj ORDER EXTRA_INTEGRATION_ORDER
"""

import json
import sys
import time
from pathlib import Path

import netgen.meshing
import ngsolve as ng
import numpy as np
from ngsolve.bem import LameSL


def load(path: Path) -> ng.Mesh:
    rows = [line.split() for line in path.read_text().splitlines()]
    mesh = netgen.meshing.Mesh(dim=3)
    mesh.AddPoints(np.array([row[1:] for row in rows if row[0] == "v"], dtype=float))
    triangles = np.array([row[1:] for row in rows if row[0] == "f"], dtype=np.int32)
    mesh.AddElements(dim=2, index=mesh.AddRegion("body", dim=2), data=triangles, base=1)
    return ng.Mesh(mesh)


def resistance(mesh: ng.Mesh, order: int, extra: int) -> np.ndarray:
    force, test = ng.VectorValued(ng.SurfaceL2(mesh, order=order)).TnT()
    measure = ng.ds(bonus_intorder=extra)
    layer = (LameSL(force * measure, E=3, nu=0.5, use_fmm=False) * test * measure).mat
    axes = [ng.CF(tuple(axis)) for axis in np.eye(3)]
    motions = axes + [ng.Cross(axis, ng.CF((ng.x, ng.y, ng.z))) for axis in axes]
    vectors = [ng.LinearForm(motion * test * measure).Assemble().vec for motion in motions]
    loads = np.array([vector.FV().NumPy() for vector in vectors]).T
    # One dense solve for all six motions is quicker than iterating. The shift lifts the pressure's null mode.
    matrix = np.array(layer.CSR()[0]).reshape(layer.height, layer.width)
    forces = np.linalg.solve(matrix + 1e-4 * np.diag(matrix.diagonal()), loads)
    work: np.ndarray = loads.T @ forces + forces.T @ loads - forces.T @ matrix @ forces
    return work


def main() -> None:
    start = time.time()
    with ng.TaskManager():
        matrix = resistance(load(Path(sys.argv[1])), int(sys.argv[2]), int(sys.argv[3]))
    print(json.dumps({"matrix": matrix.tolist(), "seconds": time.time() - start}))


if __name__ == "__main__":
    main()
