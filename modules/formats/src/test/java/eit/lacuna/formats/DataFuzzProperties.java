package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.testkit.Mutations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DataFuzzProperties {
  private static final List<String> BINARY =
      List.of("v4.mat", "c.npy", "complex.npy", "v5.mat", "v7.mat");

  @Property(tries = 3000, seed = "70")
  void aDamagedBinaryFileIsReadOrRefused(@ForAll @IntRange(max = 4) int kind, @ForAll long seed)
      throws IOException {
    check(
        BINARY.get(kind),
        Mutations.of(Files.readAllBytes(BinaryFormatsTest.ARRAYS.resolve(BINARY.get(kind))), seed));
  }

  @Property(tries = 1500, seed = "71")
  void aDamagedTextIsReadOrRefused(@ForAll long seed) throws IOException {
    List<String> variants = TextReaderTest.variants().toList();
    check(
        "data.csv",
        Mutations.of(
            variants.get(Math.floorMod(seed, variants.size())).getBytes(StandardCharsets.UTF_8),
            seed));
  }

  private static void check(String name, byte[] content) throws IOException {
    try (var scratch = ScratchFolder.create()) {
      Path file = Files.write(scratch.path().resolve(name), content);
      try {
        DataFile data = DataFile.open(file, Optional.empty(), note -> {});
        for (String variable : data.names()) {
          NumericArray array = data.array(variable);
          int count = Math.min(1000, array.size());
          assertThat(
                  IntStream.range(0, count)
                      .mapToDouble(i -> array.real(i) + array.imaginary(i))
                      .toArray())
              .hasSize(count);
        }
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith(file.toString());
      }
    }
  }
}
