package eit.lacuna.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The {@link Digest}s of many files, of which those with one extension often begin alike.
 *
 * <p>Every VTU file of a series starts with the same mesh. Comparing bytes is far cheaper than
 * hashing them, so a file takes over the state of the hash for as long as it agrees with the first
 * of its kind.
 */
final class Digests {
  private static final int BLOCK = 1 << 15;
  private static final int MOST_BLOCKS = 1024;

  /** Some bytes of a file, and the state of the hash after them. */
  private record Block(ByteBuffer bytes, MessageDigest after) {}

  private final Map<String, List<Block>> firsts = new ConcurrentHashMap<>();

  private final Memo<String, String> known = new Memo<>();

  /**
   * A file is read again only if its size or its time has changed. Safe to call from many threads.
   */
  String of(Path file) {
    try {
      BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
      return known.get(
          state.size()
              + " "
              + state.lastModifiedTime().to(TimeUnit.NANOSECONDS)
              + " "
              + state.fileKey()
              + " "
              + file,
          () -> read(file));
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private String read(Path file) {
    String kind = file.toString().substring(file.toString().lastIndexOf('.') + 1);
    List<Block> first = firsts.get(kind);
    List<Block> own = new ArrayList<>();
    MessageDigest state = Digest.sha256();
    int shared = first == null ? 0 : first.size();
    try (InputStream in = Files.newInputStream(file)) {
      for (int i = 0; ; i++) {
        byte[] bytes = new byte[BLOCK];
        ByteBuffer block = ByteBuffer.wrap(bytes, 0, in.readNBytes(bytes, 0, BLOCK));
        if (!block.hasRemaining()) {
          break;
        } else if (first != null && i < shared && first.get(i).bytes().equals(block)) {
          state = copy(first.get(i).after());
        } else {
          shared = 0;
          state.update(bytes, 0, block.remaining());
          if (first == null && i < MOST_BLOCKS) {
            own.add(new Block(block, copy(state)));
          }
        }
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
    firsts.putIfAbsent(kind, own);
    return HexFormat.of().formatHex(state.digest());
  }

  private static MessageDigest copy(MessageDigest state) {
    try {
      return (MessageDigest) state.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException("Java's SHA-256 can be copied", e);
    }
  }
}
