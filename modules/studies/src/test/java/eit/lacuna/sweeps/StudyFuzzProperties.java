package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import eit.lacuna.testkit.Mutations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StudyFuzzProperties {
  @Property(tries = 1500, seed = "80")
  void aDamagedStudyIsValidOrBadInput(@ForAll long seed) throws IOException {
    byte[] damaged =
        Mutations.of(Files.readAllBytes(Path.of("src/test/resources/format-1.toml")), seed);
    try {
      StudyFile study =
          StudyParser.parse(Path.of("s.toml"), new String(damaged, StandardCharsets.UTF_8));
      assertThat(new Sweep(study, Bench.LABORATORY, Progress.NONE, Notices.NONE).trials)
          .isNotEmpty();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith("s.toml");
    }
  }
}
