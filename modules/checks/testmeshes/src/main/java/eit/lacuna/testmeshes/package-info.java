/** Test support: seeded meshes that need no Gmsh. */
@NullMarked
package eit.lacuna.testmeshes;

import org.jspecify.annotations.NullMarked;
