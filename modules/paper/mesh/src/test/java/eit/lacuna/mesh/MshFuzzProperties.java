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
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

class MshFuzzProperties {
  private static final List<byte[]> DIALECTS = new ArrayList<>();
  private static final ScratchFolder SCRATCH = ScratchFolder.create();
  private static final Path FILE = SCRATCH.path().resolve("fuzz.msh");

  @AfterContainer
  static void remove() {
    SCRATCH.close();
  }

  @BeforeContainer
  static void export() throws Exception {
    for (String options :
        List.of("-format msh41", "-format msh41 -bin", "-format msh22", "-format msh22 -bin")) {
      DIALECTS.add(Files.readAllBytes(Square.export(SCRATCH.path(), options)));
    }
  }

  @Property(tries = 4000, seed = "10")
  void aDamagedFileIsAUsableMeshOrBadInput(
      @ForAll @IntRange(max = 3) int dialect, @ForAll long seed) throws IOException {
    Files.write(FILE, Mutations.of(DIALECTS.get(dialect), seed));
    try {
      assertThat(Square.area(MshReader.read(FILE, note -> {}))).isPositive().isFinite();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith(FILE.toString());
    }
  }
}
