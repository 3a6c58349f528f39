/** Simplex meshes, electrodes and regions; running Gmsh and reading MSH. */
@NullMarked
package eit.lacuna.mesh;

import org.jspecify.annotations.NullMarked;
