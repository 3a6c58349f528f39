package eit.lacuna.formats;

import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX;
import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX;
import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.IMPLICIT_INDEX;

import eit.lacuna.support.BadInputException;
import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The chunks of an HDF5 dataset, each at its true place.
 *
 * <p>The library cannot be left to put them together. It gives zeros for a chunk that was never
 * written. And it numbers the chunks of an array index by the present shape, where the format
 * numbers them by the largest, with the unlimited axis first.
 */
final class HdfChunks {
  /** An extensible array's header has 12 bytes and four lengths before the count of its entries. */
  private static final int HEAD = 12;

  private static final int LENGTHS_BEFORE = 4;

  private final ChunkedDataset dataset;

  private final int[] shape;
  private final int[] chunk;
  private final boolean hasArrayIndex;

  HdfChunks(ChunkedDataset dataset) {
    this.dataset = dataset;

    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    List<ChunkedDataLayoutMessageV4> layouts =
        ((DatasetBase) dataset).getHeader().getMessagesOfType(ChunkedDataLayoutMessageV4.class);
    int index = layouts.isEmpty() ? -1 : layouts.get(0).getIndexingType();
    hasArrayIndex =
        index == IMPLICIT_INDEX || index == FIXED_ARRAY_INDEX || index == EXTENSIBLE_ARRAY_INDEX;
    if (index == EXTENSIBLE_ARRAY_INDEX) {
      requireNoHole(layouts.get(0));
    }
  }

  /** Hands over the values, with NaN for those that were never written, and counts the latter. */
  long readInto(Edits.Sink sink) {
    int size = NumericArray.checkedSize(IntStream.of(chunk).boxed().toList());
    int[] counts = new int[shape.length];
    Arrays.setAll(counts, axis -> (shape[axis] + chunk[axis] - 1) / chunk[axis]);
    var blank = NumericArray.rowMajor(List.of(size), i -> Double.NaN, i -> Double.NaN);
    long unwritten = 0;
    int chunks = IntStream.of(counts).reduce(1, Math::multiplyExact);
    for (int number = 0; number < chunks; number++) {
      int[] place = Utils.linearIndexToDimensionIndex(number, counts);
      Optional<byte[]> bytes = bytesAt(filedAt(place));
      NumericArray values = bytes.isPresent() ? decoded(bytes.get(), size) : blank;
      for (int within = 0; within < size; within++) {
        int at = indexOf(place, within);
        if (at >= 0) {
          sink.set(at, values.real(within), values.imaginary(within));
          unwritten += bytes.isPresent() ? 0 : 1;
        }
      }
    }
    return unwritten;
  }

  private NumericArray decoded(byte[] bytes, int size) {
    if (bytes.length != (long) size * dataset.getDataType().getSize()) {
      throw new HdfException("a chunk does not unpack to its size");
    }
    return HdfArrays.decoded(dataset, ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), size);
  }

  /** The row-major index of a chunk's value, or −1 beyond the dataset's edge. */
  private int indexOf(int[] place, int within) {
    int index = 0;
    int stride = 1;
    int rest = within;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      int along = place[axis] * chunk[axis] + rest % chunk[axis];
      if (along >= shape[axis]) {
        return -1;
      }
      index += along * stride;
      stride *= shape[axis];
      rest /= chunk[axis];
    }
    return index;
  }

  /** The offset under which the library keeps a chunk. */
  private int[] filedAt(int[] place) {
    if (!hasArrayIndex) {
      return IntStream.range(0, place.length).map(axis -> place[axis] * chunk[axis]).toArray();
    }
    long[] largest = dataset.getMaxSize();
    IntPredicate unlimited = axis -> largest[axis] < 0;
    long number = IntStream.range(0, place.length).filter(unlimited).map(axis -> place[axis]).sum();
    for (int axis : IntStream.range(0, place.length).filter(unlimited.negate()).toArray()) {
      number =
          Math.multiplyExact(number, (largest[axis] + chunk[axis] - 1) / chunk[axis]) + place[axis];
    }
    return offsetOf(number);
  }

  private int[] offsetOf(long number) {
    return Arrays.stream(Utils.chunkIndexToChunkOffset(number, chunk, shape))
        .mapToInt(Math::toIntExact)
        .toArray();
  }

  private Optional<byte[]> bytesAt(int[] offset) {
    try {
      return Optional.of(dataset.getDecompressedChunk(offset));
    } catch (HdfException e) {
      // The library has no other way to say that a chunk is absent.
      if (String.valueOf(e.getMessage())
          .matches("(?s)No chunk with offset.*|.* at address " + Constants.UNDEFINED_ADDRESS)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The library loses or misplaces the chunks after an unwritten one in this kind of index. */
  private void requireNoHole(ChunkedDataLayoutMessageV4 layout) {
    HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
    int length = storage.getSizeOfLengths();
    long at = layout.getAddress() + HEAD + (long) LENGTHS_BEFORE * length;
    long entries = Utils.readBytesAsUnsignedLong(storage.readBufferFromAddress(at, length), length);
    if (entries > 0 && bytesAt(offsetOf(entries - 1)).isEmpty()) {
      throw new BadInputException(
          "the array",
          "it has unwritten chunks, or room for more, between written ones, in an index that Lacuna cannot read then",
          "Copy it into a new file, as with h5repack -l CONTI, or save it as NPY.");
    }
  }
}
