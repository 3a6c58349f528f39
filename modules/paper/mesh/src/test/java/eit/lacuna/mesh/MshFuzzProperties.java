package eit.lacuna.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.testkit.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.BeforeContainer;

class MshFuzzProperties {
  private static final List<byte[]> DIALECTS = new ArrayList<>();

  @BeforeContainer
  static void export() throws Exception {
    try (var scratch = ScratchFolder.create()) {
      for (String options :
          List.of("-format msh41", "-format msh41 -bin", "-format msh22", "-format msh22 -bin")) {
        DIALECTS.add(Files.readAllBytes(Square.export(scratch.path(), options)));
      }
    }
  }

  @Property(tries = 4000, seed = "10")
  void aDamagedFileIsAUsableMeshOrBadInput(
      @ForAll @IntRange(max = 3) int dialect, @ForAll long seed) throws IOException {
    try (var scratch = ScratchFolder.create()) {
      Path file =
          Files.write(
              scratch.path().resolve("fuzz.msh"), Mutations.of(DIALECTS.get(dialect), seed));
      try {
        assertThat(Square.area(MshReader.read(file, note -> {}))).isPositive().isFinite();
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith(file.toString());
      }
    }
  }
}
