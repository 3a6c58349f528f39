package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;

/** A repair loses nothing of the user's. */
class RepairCopyTest {
  private static final double[][] ROWS = ChestFiles.spoilt(ChestFiles.ROTATED);

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() throws IOException {
    cli = new Cli(folder);
    ChestFiles.goe(folder.resolve("in.get"), ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "my.get, --out @my.get",
    "my.npy, --out @out.get --errors @my.npy",
    "my.csv, --out @out.get --faults @my.csv",
    "out.get.suspects.csv, --out @out.get"
  })
  void aFileOfTheUsersIsReplacedOnlyByForce(String name, String flags) throws IOException {
    Path mine = Files.writeString(folder.resolve(name), "mine");
    cli.run("repair @in.get " + flags).refused(name, "--force");
    assertThat(mine).hasContent("mine");

    cli.run("repair @in.get --force " + flags).succeeded();
    cli.run("repair @in.get " + flags).succeeded();
    Files.writeString(mine, "changed since", StandardOpenOption.APPEND);
    cli.run("repair @in.get " + flags).refused(name);
  }

  @Test
  void aCopyThatCannotBeWrittenKeepsTheOldList() throws IOException {
    cli.run("repair @in.get --out @out.npy --faults @faults.csv --errors @errors.npy").succeeded();
    String list = cli.text("faults.csv");
    byte[] errors = Files.readAllBytes(folder.resolve("errors.npy"));
    ChestFiles.goe(folder.resolve("sound.get"), ChestFiles.sound(ChestFiles.ROTATED));

    cli.run("repair @sound.get --out @in.get/out.npy --faults @faults.csv --errors @errors.npy")
        .refused("out.npy");
    assertThat(cli.text("faults.csv")).isEqualTo(list).contains("21,30,5");
    assertThat(folder.resolve("errors.npy")).hasBinaryContent(errors);
  }

  @ParameterizedTest
  @ValueSource(strings = {"octave-v7-with-2x2-text.mat", "octave-v7-with-sparse-logical.mat"})
  void theOtherVariablesOfAMatFileKeepEveryByte(String name) throws IOException {
    var frames = Mat5.newMatrix(ROWS.length, 208);
    IntStream.range(0, ROWS.length * 208)
        .forEach(i -> frames.setDouble(i / 208, i % 208, ROWS[i / 208][i % 208]));
    Path in = folder.resolve("in.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("series", frames), in.toFile());
    // The others follow, and the header points to them as it does to the data of objects.
    byte[] first = Files.readAllBytes(in);
    byte[] other = Files.readAllBytes(Reference.sample(name));
    int rest = other.length - 128;
    Files.write(
        in,
        ByteBuffer.allocate(first.length + rest)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(first)
            .put(other, 128, rest)
            .putLong(116, first.length)
            .array());

    assertThat(cli.run("repair @in.mat:series --out @out.mat").succeeded().err())
        .doesNotContain("lacks");
    byte[] copy = Files.readAllBytes(folder.resolve("out.mat"));
    assertThat(copy).endsWith(Arrays.copyOfRange(other, 128, other.length));
    assertThat(copy.length).isNotEqualTo(first.length + rest);
    assertThat(ByteBuffer.wrap(copy).order(ByteOrder.LITTLE_ENDIAN).getLong(116))
        .isEqualTo(copy.length - rest);
    assertThat(cli.run("repair @out.mat:series --out @again.npy").succeeded().out())
        .contains("replaced 0 of");
  }

  @Test
  void whatCannotBeCopiedIsNamed() throws IOException {
    String text = Files.readString(ChestFiles.csv(folder.resolve("plain.csv"), "", ROWS));
    Files.writeString(
        folder.resolve("in.mat"),
        "# name: note\n# type: string\n# elements: 1\n# length: 2\nhi\n\n# name: rate\n# type: scalar\n13\n\n# name: v\n# type: matrix\n# rows: "
            + ROWS.length
            + "\n# columns: 208\n"
            + text.replace(',', ' '));
    ChestFiles.csv(folder.resolve("in.csv"), "# a remark\n", ROWS);

    assertThat(cli.run("repair @in.mat --out @out.mat").succeeded().err())
        .contains("lacks these parts of the input: note, rate\n");
    assertThat(cli.run("repair @in.csv --out @out.csv").succeeded().err())
        .contains("lacks", "lines");
    assertThat(cli.run("repair @plain.csv --out @out.csv").succeeded().err())
        .doesNotContain("lacks");
  }

  @Test
  void aSciospecFolderKeepsItsSettings() throws IOException {
    ChestFiles.sciospec(folder.resolve("in"), ChestFiles.spoilt(ChestFiles.POTENTIALS));
    Files.writeString(folder.resolve("in/setup.setUp"), "settings");
    Files.writeString(folder.resolve("in/setup.h5"), "the spoilt frames again");

    assertThat(cli.run("repair @in --out @out").succeeded().err())
        .contains("lacks these parts of the input: setup.h5\n");
    assertThat(folder.resolve("out/setup.setUp")).hasContent("settings");
  }
}
