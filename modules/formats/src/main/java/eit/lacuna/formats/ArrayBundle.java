package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;

/** Named arrays for a script, as an NPZ or a MAT file. */
public final class ArrayBundle {
  /** The file formats. */
  public enum Format {
    NPZ,
    MAT;

    /** The extension, without its dot. */
    public String extension() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The real part and perhaps the imaginary one, whose last index runs fastest. */
  private record Entry(List<Integer> shape, List<IntToDoubleFunction> parts, boolean indices) {
    int size() {
      return shape.stream().reduce(1, Math::multiplyExact);
    }
  }

  /** Equal arrays then give equal NPZ files. */
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final BufferAllocator ON_HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
          return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
      };

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private int level = Deflater.BEST_SPEED;

  /** Saves the time of packing an NPZ file whose numbers have no pattern. */
  public ArrayBundle unpacked() {
    level = Deflater.NO_COMPRESSION;
    return this;
  }

  /** Adds real numbers, the last index running fastest. */
  public ArrayBundle put(String name, List<Integer> shape, IntToDoubleFunction value) {
    entries.put(name, new Entry(shape, List.of(value), false));
    return this;
  }

  /** Adds a matrix, given as its real part and, if it is complex, its imaginary part. */
  public ArrayBundle put(String name, List<Matrix> parts) {
    int columns = parts.get(0).columns();
    entries.put(
        name,
        new Entry(
            List.of(parts.get(0).rows(), columns),
            parts.stream()
                .<IntToDoubleFunction>map(part -> at -> part.get(at / columns, at % columns))
                .toList(),
            false));
    return this;
  }

  /** Adds indices that count from 0; a MAT file gets them counted from 1. */
  public ArrayBundle putIndices(String name, List<Integer> shape, IntUnaryOperator index) {
    entries.put(name, new Entry(shape, List.of(index::applyAsInt), true));
    return this;
  }

  /** The file's content. */
  public byte[] bytes(Format format) {
    var out = new ByteArrayOutputStream();
    try {
      if (format == Format.NPZ) {
        writeNpz(out);
      } else {
        writeMat(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private void writeNpz(OutputStream out) throws IOException {
    try (var zip = new ZipOutputStream(out)) {
      zip.setLevel(level);
      for (Map.Entry<String, Entry> named : entries.entrySet()) {
        Entry entry = named.getValue();
        var member = new ZipEntry(named.getKey() + ".npy");
        member.setTimeLocal(NO_TIME);
        zip.putNextEntry(member);
        zip.write(
            NpyWriter.header(
                entry.indices() ? "<i8" : entry.parts().size() == 2 ? "<c16" : "<f8",
                entry.shape()));
        int size = entry.size();
        var bytes =
            ByteBuffer.allocate(Double.BYTES * entry.parts().size() * size)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < size; at++) {
          for (IntToDoubleFunction part : entry.parts()) {
            double value = part.applyAsDouble(at);
            bytes.putLong(entry.indices() ? (long) value : Double.doubleToLongBits(value));
          }
        }
        zip.write(bytes.array());
      }
    }
  }

  private void writeMat(OutputStream out) throws IOException {
    MatFile file = Mat5.newMatFile();
    entries.forEach(
        (name, entry) -> {
          int[] shape =
              Stream.concat(entry.shape().stream(), Stream.of(1, 1))
                  .limit(Math.max(2, entry.shape().size()))
                  .mapToInt(length -> length)
                  .toArray();
          var array =
              Mat5.newNumerical(
                  shape, MatlabType.Double, false, entry.parts().size() == 2, ON_HEAP);
          int size = entry.size();
          for (int at = 0; at < size; at++) {
            int place = ColumnMajor.place(entry.shape(), at);
            array.setDouble(
                place, entry.parts().get(0).applyAsDouble(at) + (entry.indices() ? 1 : 0));
            if (array.isComplex()) {
              array.setImaginaryDouble(place, entry.parts().get(1).applyAsDouble(at));
            }
          }
          file.addArray(name, array);
        });
    try (var sink = Sinks.wrapNonSeeking(out)) {
      Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
    }
  }
}
