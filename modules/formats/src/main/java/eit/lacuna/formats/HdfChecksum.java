package eit.lacuna.formats;

import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * HDF5's Fletcher-32 filter. The library's own checks nothing, and leaves the sum at the end of the
 * chunk, where the shuffle filter then mixes it into the values.
 */
final class HdfChecksum implements Filter {
  private static final int ID = 3;
  private static final int MODULUS = 0xffff;

  @Override
  public int getId() {
    return ID;
  }

  @Override
  public String getName() {
    return "fletcher32";
  }

  @Override
  public byte[] decode(byte[] chunk, int[] settings) {
    int length = chunk.length - Integer.BYTES;
    int plain = 0;
    int running = 0;
    for (int at = 0; at < length; at += 2) {
      int low = at + 1 < length ? Byte.toUnsignedInt(chunk[at + 1]) : 0;
      plain = (plain + (Byte.toUnsignedInt(chunk[at]) << Byte.SIZE) + low) % MODULUS;
      running = (running + plain) % MODULUS;
    }
    // HDF5 before version 1.6.3 stored each half in the other byte order.
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer stored = ByteBuffer.wrap(chunk).order(order);
      if (length >= 0
          && stored.getChar(length) % MODULUS == plain
          && stored.getChar(length + 2) % MODULUS == running) {
        return Arrays.copyOf(chunk, length);
      }
    }
    throw Damage.of("a chunk", "it fails its checksum, so the file is damaged");
  }
}
