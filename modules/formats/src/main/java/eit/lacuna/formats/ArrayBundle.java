package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.types.MatFile;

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

  private record Entry(NumericArray array, boolean indices) {}

  /** Equal arrays then give equal NPZ files. */
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private int level = Deflater.BEST_SPEED;

  /** Saves the time of packing an NPZ file whose numbers have no pattern. */
  public ArrayBundle unpacked() {
    level = Deflater.NO_COMPRESSION;
    return this;
  }

  /** Adds real numbers, the last index running fastest. */
  public ArrayBundle put(String name, List<Integer> shape, IntToDoubleFunction value) {
    entries.put(name, new Entry(NumericArray.rowMajor(shape, value, null), false));
    return this;
  }

  /** Adds a matrix, given as its real part and, if it is complex, its imaginary part. */
  public ArrayBundle put(String name, List<Matrix> parts) {
    entries.put(name, new Entry(NumericArray.of(parts), false));
    return this;
  }

  /** Adds indices that count from 0; a MAT file gets them counted from 1. */
  public ArrayBundle putIndices(String name, List<Integer> shape, IntUnaryOperator index) {
    entries.put(name, new Entry(NumericArray.rowMajor(shape, index::applyAsInt, null), true));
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
        NumericArray array = named.getValue().array();
        var member = new ZipEntry(named.getKey() + ".npy");
        member.setTimeLocal(NO_TIME);
        zip.putNextEntry(member);
        if (named.getValue().indices()) {
          zip.write(NpyWriter.header("<i8", array.shape()));
          NpyWriter.write(zip, array, value -> (long) value);
        } else {
          zip.write(NpyWriter.header(array, 1));
          NpyWriter.write(zip, array, Double::doubleToLongBits);
        }
      }
    }
  }

  private void writeMat(OutputStream out) throws IOException {
    MatFile file = MatWriter.newFile();
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      NumericArray array = named.getValue().array();
      var counted = NumericArray.rowMajor(array.shape(), i -> array.real(i) + 1, null);
      NumericArray stored = named.getValue().indices() ? counted : array;
      file.addArray(named.getKey(), MatWriter.of(named.getKey(), 1, only -> stored));
    }
    MatWriter.write(out, file);
  }
}
