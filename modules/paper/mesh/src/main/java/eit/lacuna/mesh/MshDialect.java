package eit.lacuna.mesh;

/** The sections that differ between the versions of the MSH format. */
interface MshDialect {
  /** Reads the body of a section, or returns false if the mesh does not need it. */
  boolean read(String section);
}
