package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.mesh.Mesher;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.testkit.Mutations;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DataFuzzProperties {
  /** Deflate shrinks bytes by no more than this. */
  private static final int MOST_VALUES_PER_BYTE = 1030;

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

  @Property(tries = 1500, seed = "72")
  void aDamagedContainerOrRecordingIsReadOrRefused(@ForAll long seed) throws IOException {
    List<Path> files =
        Stream.concat(
                Stream.of(
                        "goe_obj.get",
                        "draeger_obj.eit",
                        "sciospec_obj.eit",
                        "re_im_current_209_obj.txt",
                        "label_colon_obj.txt",
                        "octave-default-3d.mat")
                    .map(Reference::sample),
                Stream.of(
                        "nested.mat",
                        "nested.npz",
                        "nested73.mat",
                        "octave.txt",
                        "sheets.xlsx",
                        "sciospec.h5",
                        "c.npy.gz")
                    .map(BinaryFormatsTest.ARRAYS::resolve))
            .toList();
    Path file = files.get(Math.floorMod(seed, files.size()));
    check(file.getFileName().toString(), Mutations.of(Files.readAllBytes(file), seed));
  }

  @Property(tries = 400, seed = "73")
  void aDamagedEidorsModelIsUsableOrRefused(@ForAll long seed) throws IOException {
    byte[] content = Files.readAllBytes(Reference.sample("eidors_image.mat"));
    // Damage that moves bytes would nearly always leave a truncated file.
    byte[] damaged = Arrays.copyOf(Mutations.of(content, seed), content.length);
    try (var scratch = ScratchFolder.create()) {
      Path file = Files.write(scratch.path().resolve("model.mat"), damaged);
      try {
        assertThat(ModelFile.load(file, Mesher::fromEnvironment, note -> {}).mesh().electrodes())
            .hasSizeBetween(4, 8);
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith(file.toString());
      }
    }
  }

  /** The first and the last values, which lie in the file only if its shape was checked. */
  private static double[] ends(NumericArray array) {
    return IntStream.range(0, Math.min(500, array.size()))
        .flatMap(i -> IntStream.of(i, array.size() - 1 - i))
        .mapToDouble(i -> array.real(i) + array.imaginary(i))
        .toArray();
  }

  private static void check(String name, byte[] content) throws IOException {
    try (var scratch = ScratchFolder.create()) {
      Path file = Files.write(scratch.path().resolve(name), content);
      try {
        DataFile data = DataFile.open(file, Optional.empty(), note -> {});
        for (String variable : data.names()) {
          NumericArray array = data.array(variable);
          // Damage must not make a reader invent values, nor let them depend on when they are read.
          assertThat(array.size()).isLessThanOrEqualTo(MOST_VALUES_PER_BYTE * content.length);
          assertThat(ends(array))
              .containsExactly(
                  ends(DataFile.open(file, Optional.empty(), note -> {}).array(variable)));
        }
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith(file.toString());
      }
    }
  }
}
