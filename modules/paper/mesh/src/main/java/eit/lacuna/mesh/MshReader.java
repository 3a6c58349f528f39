package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Reads Gmsh's MSH files, versions 4.1 and 2.2, as text or binary. */
public final class MshReader {
  private static final long MAX_BYTES = 2_000_000_000;

  private MshReader() {}

  /**
   * Reads and checks a mesh.
   *
   * @param notes is told of every liberty taken, such as dropping the mid-edge nodes
   * @throws BadInputException if the file is no usable mesh with electrodes
   */
  public static Mesh read(Path file, Consumer<String> notes) {
    return read(file, file, Notices.of(notes));
  }

  /** Reads a file that messages call by another name. */
  static Mesh read(Path file, Object name, Notices notes) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new BadInputException(name, "is over the limit of 2 GB", "Use a coarser mesh.");
      }
      RawMesh raw = parse(new MshInput(Texts.toUtf8(Files.readAllBytes(file))), name);
      return new MeshAssembler(raw, notes.about(name)).assemble();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }

  private static RawMesh parse(MshInput in, Object name) {
    var mesh = new RawMesh();
    Map<String, Runnable> sections = new HashMap<>(readFormat(in, mesh, name));
    sections.put("PhysicalNames", () -> readNames(in, mesh));

    while (in.hasMore()) {
      String opening = in.word();
      if (!opening.startsWith("$") || opening.length() > 40) {
        throw in.malformed("expected a section but found '" + opening + "'");
      }
      in.restOfLine();
      String section = opening.substring(1);

      if (sections.containsKey(section)) {
        sections.get(section).run();
        in.expect("$End" + section);
      } else {
        in.skipPast("$End" + section);
      }
    }

    return mesh;
  }

  /** Gives what reads each section that differs between the versions of the format. */
  private static Map<String, Runnable> readFormat(MshInput in, RawMesh mesh, Object name) {
    String first = in.hasMore() ? in.word() : "";
    if (first.equals("$Comments")) {
      in.skipPast("$EndComments");
      first = in.word();
    }
    if (!first.equals("$MeshFormat")) {
      throw new BadInputException(
          name,
          first.isEmpty() ? "is empty" : "is not an MSH file (it does not start with $MeshFormat)",
          "Give a Gmsh .msh or .geo file; convert other formats with Gmsh or meshio.");
    }
    String version = in.word();
    if (!version.matches("4\\.10*|2(\\.[012]0*)?")) {
      throw in.malformed("MSH version " + version + " is unsupported");
    }
    boolean binary = in.textInteger() != 0;
    long dataSize = in.textInteger();
    if (binary) {
      in.switchToBinary(version.startsWith("4") ? dataSize : Integer.BYTES);
    }
    in.expect("$EndMeshFormat");
    return version.startsWith("4") ? new Msh4(in, mesh).sections() : new Msh2(in, mesh).sections();
  }

  private static void readNames(MshInput in, RawMesh mesh) {
    for (long left = in.textInteger(); left > 0; left--) {
      var group = new RawMesh.Group((int) in.textInteger(), (int) in.textInteger());
      mesh.names.put(group, in.restOfLine().replaceAll("^\"|\"$", "").strip());
    }
  }
}
