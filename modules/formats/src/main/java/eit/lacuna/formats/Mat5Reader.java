package eit.lacuna.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads the numeric arrays of MAT files of versions 5 to 7, and those in their structs and cells.
 */
final class Mat5Reader {
  /** Deflate cannot shrink anything by more than this. */
  private static final long BEST_COMPRESSION = 1100;

  private static final int HEADER = 128;
  private static final int SUBSYSTEM = 116;
  private static final int TAG = 8;

  private Mat5Reader() {}

  /** Each variable is read by itself, so that one which the library cannot read spoils no other. */
  static Variables read(Path file) throws IOException {
    ByteBuffer bytes = ordered(file);
    Map<String, Stored> variables = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    for (int at = HEADER; at <= bytes.capacity() - TAG; at = end(bytes, at)) {
      names.add(readVariable(alone(bytes, at), "variable" + (variables.size() + 1), variables));
    }
    Variables read = Variables.of(variables);
    names.stream().filter(name -> !name.isEmpty()).forEach(read.stored::add);
    return read;
  }

  /** Whether a file starts as those of these versions do. */
  static boolean recognises(String start) {
    return start.startsWith("MATLAB 5.0")
        || start.startsWith("\0\1IM", 124)
        || start.startsWith("\1\0MI", 124);
  }

  /** Copies a file with one variable replaced. The others keep every byte, whatever they are. */
  static void copy(Path file, String name, Array replacement, OutputStream out) throws IOException {
    ByteBuffer bytes = ordered(file);
    int at = HEADER;
    while (!readVariable(alone(bytes, at), "", new HashMap<>()).equals(name)) {
      at = end(bytes, at);
    }
    int end = end(bytes, at);
    ByteBuffer header = ByteBuffer.allocate(HEADER).order(bytes.order()).put(0, bytes, 0, HEADER);
    // The header points to the data of MATLAB's objects, which move.
    long objects = header.getLong(SUBSYSTEM);
    if (objects >= end && objects < bytes.capacity()) {
      header.putLong(SUBSYSTEM, objects + Mat5.getSerializedSize(name, replacement) - (end - at));
    }
    Sink sink = Sinks.wrapNonSeeking(out).order(bytes.order());
    sink.writeByteBuffer(header);
    sink.writeByteBuffer(bytes.slice(HEADER, at - HEADER));
    Mat5.newWriter(sink).setDeflateLevel(0).writeArray(name, replacement).flush();
    sink.writeByteBuffer(bytes.slice(end, bytes.capacity() - end));
    sink.close();
  }

  private static ByteBuffer ordered(Path file) throws IOException {
    ByteBuffer bytes = Spool.map(file);
    Scalar.requireLength(bytes, HEADER);
    return bytes.order(
        bytes.get(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  private static int end(ByteBuffer bytes, int at) {
    long end = at + TAG + Integer.toUnsignedLong(bytes.getInt(at + 4));
    Scalar.requireLength(bytes, end);
    return (int) end;
  }

  /** A file with only the variable that starts there. */
  private static ByteBuffer alone(ByteBuffer bytes, int at) {
    int length = end(bytes, at) - at;
    return Spool.allocate(HEADER + length)
        .put(0, bytes, 0, HEADER)
        .put(HEADER, bytes, at, length)
        .putLong(SUBSYSTEM, 0);
  }

  /** Gives its name. */
  private static String readVariable(
      ByteBuffer alone, String unnamed, Map<String, Stored> variables) {
    var name = new AtomicReference<>(unnamed);
    try (var source = Sources.wrap(alone)) {
      new Tolerant(source, allocator(BEST_COMPRESSION * alone.capacity(), Spool::allocate))
          .setEntryFilter(
              header -> {
                name.set(header.getName());
                // The variable with no name holds the data of MATLAB's objects.
                return !header.getName().isEmpty()
                    && (header.getType() != MatlabType.Character
                        || header.getNumElements() <= Stored.Text.LONGEST);
              })
          .readMat()
          .getEntries()
          .forEach(
              entry -> variables.put(entry.getName(), stored(entry.getName(), entry.getValue())));
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      String own = Objects.requireNonNull(name.get());
      variables.put(own, Stored.unreadable(own, Stored.UNKNOWN));
    }
    return Objects.requireNonNull(name.get());
  }

  /** Passes over a field or a cell that the library cannot read. */
  private static final class Tolerant extends us.hebi.matlab.mat.format.Mat5Reader {
    Tolerant(Source source, BufferAllocator allocator) {
      super(source);
      bufferAllocator = allocator;
      disableSubsystemProcessing();
    }

    @Override
    protected Tolerant createChildReader(Source inner) {
      var child = new Tolerant(inner, bufferAllocator);
      child.filter = filter;
      child.mcos = mcos;
      return child;
    }

    @Override
    protected Array readNestedArray() throws IOException {
      int type = source.readInt();
      int length = source.readInt();
      ByteBuffer element =
          bufferAllocator.allocate(Math.addExact(TAG, length)).order(source.order());
      source.readByteBuffer(element.putInt(type).putInt(length));
      try (var inner = Sources.wrap(element.rewind()).order(source.order())) {
        return createChildReader(inner).readAsItIs();
      } catch (IOException | RuntimeException | AssertionError unreadable) {
        return Mat5.newString("?");
      }
    }

    private Array readAsItIs() throws IOException {
      return super.readNestedArray();
    }
  }

  /** Gives buffers from a source, up to a size. */
  static BufferAllocator allocator(long limit, IntFunction<ByteBuffer> source) {
    return new BufferAllocator() {
      @Override
      public ByteBuffer allocate(int bytes) {
        if (bytes > limit) {
          throw new IllegalArgumentException("an array declares more bytes than the file can hold");
        }
        return source.apply(bytes);
      }

      @Override
      public void release(ByteBuffer buffer) {}
    };
  }

  private static Stored stored(String name, Array array) {
    if (array instanceof Matrix matrix) {
      return new Stored.Numbers(() -> wrap(name, matrix));
    } else if (array instanceof Char text && text.getNumElements() <= Stored.Text.LONGEST) {
      return new Stored.Text(text.asCharSequence().toString());
    } else if (array instanceof Cell cell) {
      return new Stored.Items(
          IntStream.range(0, cell.getNumElements())
              .mapToObj(i -> stored(name, cell.get(i)))
              .toList(),
          true);
    } else if (array instanceof Struct struct) {
      Map<String, List<Stored>> fields = new LinkedHashMap<>();
      for (String field : struct.getFieldNames()) {
        fields.put(
            field,
            IntStream.range(0, struct.getNumElements())
                .mapToObj(i -> stored(name + "." + field, struct.get(field, i)))
                .toList());
      }
      return Stored.structs(fields);
    }
    return Stored.NOTHING;
  }

  private static NumericArray wrap(String name, Matrix matrix) {
    List<Integer> shape = Arrays.stream(matrix.getDimensions()).boxed().toList();
    int size = NumericArray.checkedSize(shape);
    try {
      Matrix full = matrix instanceof Sparse sparse ? filled(sparse, shape) : matrix;
      if (size > 0) {
        full.getDouble(size - 1); // Fails here, and not later, if there is less data than declared.
        full.getImaginaryDouble(size - 1);
      }
      // The library reads 64 bits as signed, whatever their type.
      DoubleUnaryOperator signless =
          value -> value < 0 && matrix.getType() == MatlabType.UInt64 ? value + 0x1p64 : value;
      return NumericArray.columnMajor(
          shape,
          at -> signless.applyAsDouble(full.getDouble(at)),
          full.isComplex() ? at -> signless.applyAsDouble(full.getImaginaryDouble(at)) : null);
    } catch (RuntimeException e) {
      throw DataFile.damaged(name, e);
    }
  }

  /** The library's look-up by index can return a neighbour's value for a zero, so go by entries. */
  private static Matrix filled(Sparse sparse, List<Integer> shape) {
    Matrix full = MatWriter.zeros(shape, sparse.isComplex(), MatWriter.OFF_HEAP);
    sparse.forEach(
        (row, column, real, imaginary) -> {
          full.setDouble(row, column, real);
          if (full.isComplex()) {
            full.setImaginaryDouble(row, column, imaginary);
          }
        });
    return full;
  }
}
