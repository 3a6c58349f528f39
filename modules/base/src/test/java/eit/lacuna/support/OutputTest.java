package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
  @TempDir Path folder;

  private static void write(Path file, String text, boolean force) {
    try (Output output = Output.file(file, List.of(), force)) {
      AtomicFile.writeText(output.draft(), text);
      Output.publish(output);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"V.csv", "a b.csv", "Müller (2).mat", "now x", "new/folder/V"})
  void aFileIsReplacedOnlyWhileItIsLacunasOrByForce(String name) throws IOException {
    Path file = folder.resolve(name);
    write(file, "first", false);
    write(file, "second", false);
    assertThat(file).hasContent("second");

    Files.writeString(file, "edited");
    assertThatThrownBy(() -> write(file, "third", false)).hasMessageContainingAll(name, "force");
    assertThat(file).hasContent("edited");
    write(file, "third", true);
    write(file, "fourth", false);
    assertThat(file).hasContent("fourth");
  }

  @Test
  void anEmptyFileHasNothingToLose() throws IOException {
    Path file = Files.createFile(folder.resolve("V.csv"));
    write(file, "new", false);
    assertThat(file).hasContent("new");
  }

  @Test
  void aFileThatAppearsDuringTheRunStopsAllOfItsOutputs() throws IOException {
    try (Output first = Output.file(folder.resolve("new/V"), List.of(), false);
        Output second = Output.file(folder.resolve("E"), List.of(), false)) {
      AtomicFile.writeText(first.draft(), "V");
      AtomicFile.writeText(second.draft(), "E");
      Files.writeString(folder.resolve("E"), "mine");
      assertThatThrownBy(() -> Output.publish(first, second)).isInstanceOf(BadInputException.class);
    }
    assertThat(folder.toFile().list()).containsExactly("E");
    assertThat(folder.resolve("E")).hasContent("mine");
  }

  @Test
  void runsThatShareAFolderOrAFileKeepEachOthersRecords() {
    for (int round = 0; round < 3; round++) {
      String text = "round " + round;
      Parallel.map(
          IntStream.range(0, 40).boxed().toList(),
          i -> {
            write(folder.resolve(i % 10 + ".csv"), text + " of " + i, false);
            return i;
          });
    }
    assertThat(folder.resolve("7.csv")).content().matches("round 2 of \\d?7");
  }

  @Test
  void aLinkIsFollowedAndKept() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    assertThatThrownBy(() -> write(link, "new", false)).hasMessageContaining("force");
    write(link, "new", true);
    write(link, "newer", false);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("newer");
  }

  @Test
  void notEvenForceReplacesAnInputOrAFolder() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "data");
    assertThatThrownBy(() -> Output.file(folder.resolve("./file"), List.of(file), true))
        .hasMessageContaining("is an input");
    assertThatThrownBy(() -> write(folder, "", true)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> write(file.resolve("below"), "", true))
        .hasMessageContaining("is a file, not a folder");
  }

  @Test
  void aReplacedFileKeepsItsModeAndAProtectedOneItsContent() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    write(file, "new", true);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    assertThatThrownBy(() -> write(file, "newer", true))
        .hasMessageContainingAll("write-protected", "chmod");
    assertThat(file).hasContent("new");
  }

  @Test
  void aFolderIsCurrentWhileItsStampAndItsFilesStay() throws IOException {
    try (Output output = Output.folder(folder, ".record", List.of(), false)) {
      AtomicFile.writeText(output.draft("a/1"), "one");
      output.publish("stamp");
      assertThat(output.isCurrent("stamp")).isTrue();
      assertThat(output.isCurrent("other")).isFalse();
      Files.writeString(folder.resolve("a/1"), "two");
      assertThat(output.isCurrent("stamp")).isFalse();
    }
  }
}
