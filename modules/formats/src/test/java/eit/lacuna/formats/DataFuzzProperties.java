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
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** The files of a list take turns, so that each is damaged about equally often. */
class DataFuzzProperties {
  /** Deflate shrinks bytes by no more than this. */
  private static final int MOST_VALUES_PER_BYTE = 1030;

  private static final List<Path> BINARY =
      Stream.of("v4.mat", "c.npy", "complex.npy", "v5.mat", "v7.mat")
          .map(BinaryFormatsTest.ARRAYS::resolve)
          .toList();

  private static final List<String> TEXTS = TextReaderTest.variants().toList();

  private static final List<Path> CONTAINERS =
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

  private static final Path MODEL = Reference.sample("eidors_image.mat");

  /** One for all tries, since making and removing a folder takes longer than most readers do. */
  private static ScratchFolder scratch;

  @BeforeContainer
  static void createFolder() {
    scratch = ScratchFolder.create();
  }

  @AfterContainer
  static void removeFolder() {
    scratch.close();
  }

  @Property(tries = 400)
  void aDamagedBinaryFileIsReadOrRefused(@ForAll @IntRange(max = 399) int turn) throws IOException {
    check(BINARY.get(turn % BINARY.size()), turn);
  }

  @Property(tries = 161)
  void aDamagedTextIsReadOrRefused(@ForAll @IntRange(max = 160) int turn) throws IOException {
    check("data.csv", TEXTS.get(turn % TEXTS.size()).getBytes(StandardCharsets.UTF_8), turn);
  }

  @Property(tries = 182)
  void aDamagedContainerOrRecordingIsReadOrRefused(@ForAll @IntRange(max = 181) int turn)
      throws IOException {
    check(CONTAINERS.get(turn % CONTAINERS.size()), turn);
  }

  @Property(tries = 48)
  void aDamagedEidorsModelIsUsableOrRefused(@ForAll @IntRange(max = 47) int turn)
      throws IOException {
    byte[] content = Files.readAllBytes(MODEL);
    // Damage that moves bytes would nearly always leave a truncated file.
    byte[] damaged = Arrays.copyOf(damaged(content, turn), content.length);
    Path file = Files.write(scratch.path().resolve(turn + "-model.mat"), damaged);
    try {
      assertThat(ModelFile.load(file, Mesher::fromEnvironment, note -> {}).mesh().electrodes())
          .hasSizeBetween(4, 8);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    }
  }

  /** Neighbouring seeds would begin with nearly the same draws, so the turn is scrambled. */
  private static byte[] damaged(byte[] content, int turn) {
    return Mutations.of(content, new SplittableRandom(turn).nextLong());
  }

  /** The first and the last values, which lie in the file only if its shape was checked. */
  private static double[] ends(NumericArray array) {
    return IntStream.range(0, Math.min(500, array.size()))
        .flatMap(i -> IntStream.of(i, array.size() - 1 - i))
        .mapToDouble(i -> array.real(i) + array.imaginary(i))
        .toArray();
  }

  private static void check(Path sound, int turn) throws IOException {
    check(sound.getFileName().toString(), Files.readAllBytes(sound), turn);
  }

  private static void check(String name, byte[] sound, int turn) throws IOException {
    byte[] content = damaged(sound, turn);
    Path file = Files.write(scratch.path().resolve(turn + "-" + name), content);
    try {
      DataFile data = DataFile.open(file, Optional.empty(), note -> {});
      DataFile backwards = DataFile.open(file, Optional.empty(), note -> {});
      for (int i = backwards.names().size() - 1; i >= 0; i--) {
        backwards.readable(backwards.names().get(i));
      }
      for (String variable : data.names()) {
        NumericArray array = data.array(variable);
        // Damage must not make a reader invent values, nor let them depend on when they are read.
        assertThat(array.size()).isLessThanOrEqualTo(MOST_VALUES_PER_BYTE * content.length);
        assertThat(ends(array)).containsExactly(ends(backwards.array(variable)));
      }
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    }
  }
}
