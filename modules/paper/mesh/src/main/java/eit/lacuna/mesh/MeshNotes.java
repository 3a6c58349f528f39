package eit.lacuna.mesh;

import static eit.lacuna.support.Notice.remark;

import eit.lacuna.support.Notice.Kind;

/** What is said of a mesh as it is read. */
final class MeshNotes {
  static final Kind ELECTRODES_FROM_ZERO =
      remark(
          "electrodes-from-zero",
          "the electrodes are numbered from 0; Lacuna calls that one electrode 1");
  static final Kind HIGHER_ORDER =
      remark(
          "higher-order",
          "the elements are of second order or higher; only their corners are used");
  static final Kind OTHER_PLANE =
      remark("other-plane", "the mesh lies in the {plane} plane, read as x and y");
  static final Kind CACHE_DAMAGED =
      remark("cache-damaged", "the cached mesh is damaged and is made again");
  static final Kind NOT_CACHED =
      remark(
          "not-cached",
          "the mesh is not cached, since the cache cannot be written; LACUNA_CACHE names another folder");

  private MeshNotes() {}
}
