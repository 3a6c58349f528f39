package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestsTest {
  @TempDir Path folder;

  @Test
  void filesThatBeginAlikeGetTheDigestsOfTheirWholeContent() throws IOException {
    byte[] first = new byte[3 << 15];
    new Random(1).nextBytes(first);
    var digests = new Digests();
    int number = 0;
    for (int length : new int[] {first.length, 0, 100, 1 << 15, (2 << 15) + 1, 4 << 15}) {
      for (int changed : new int[] {-1, 0, 40_000, first.length - 1}) {
        byte[] content = Arrays.copyOf(first, length);
        if (changed >= 0 && changed < length) {
          content[changed]++;
        }
        Path file = Files.write(folder.resolve(number++ + ".vtu"), content);
        assertThat(digests.of(file))
            .isEqualTo(HexFormat.of().formatHex(Digest.sha256().digest(content)));
      }
    }
  }

  @Test
  void aChangedFileIsReadAgain() throws IOException {
    var digests = new Digests();
    Path file = Files.writeString(folder.resolve("a.csv"), "abd");
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    digests.of(file);
    assertThat(digests.of(Files.writeString(file, "abc"))).startsWith("ba7816bf8f01cfea");
  }
}
