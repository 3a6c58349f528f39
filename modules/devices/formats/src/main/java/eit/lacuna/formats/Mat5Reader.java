package eit.lacuna.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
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
    ByteBuffer bytes = Spool.map(file);
    Scalar.requireLength(bytes, HEADER);
    bytes.order(bytes.get(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    Map<String, Stored> variables = new LinkedHashMap<>();
    for (long at = HEADER, end; at + TAG <= bytes.capacity(); at = end) {
      end = at + TAG + Integer.toUnsignedLong(bytes.getInt((int) at + 4));
      Scalar.requireLength(bytes, end);
      ByteBuffer alone = Spool.allocate(HEADER + (int) (end - at));
      alone
          .put(0, bytes, 0, HEADER)
          .put(HEADER, bytes, (int) at, (int) (end - at))
          .putLong(SUBSYSTEM, 0);
      readVariable(alone, "variable" + (variables.size() + 1), variables);
    }
    return Variables.of(variables);
  }

  private static void readVariable(
      ByteBuffer alone, String unnamed, Map<String, Stored> variables) {
    var name = new AtomicReference<>(unnamed);
    try (var source = Sources.wrap(alone)) {
      new Tolerant(source, allocator(BEST_COMPRESSION * alone.capacity()))
          .setEntryFilter(
              header -> {
                name.set(header.getName());
                // The variable with no name holds the data of MATLAB's objects.
                return !header.getName().isEmpty() && header.getType() != MatlabType.Character;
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
        return Mat5.newString("");
      }
    }

    private Array readAsItIs() throws IOException {
      return super.readNestedArray();
    }
  }

  /** Gives buffers outside the heap, up to a size. */
  static BufferAllocator allocator(long limit) {
    return new BufferAllocator() {
      @Override
      public ByteBuffer allocate(int bytes) {
        if (bytes > limit) {
          throw new IllegalArgumentException("an array declares more bytes than the file can hold");
        }
        return Spool.allocate(bytes);
      }

      @Override
      public void release(ByteBuffer buffer) {}
    };
  }

  private static Stored stored(String name, Array array) {
    if (array instanceof Matrix matrix) {
      return new Stored.Numbers(() -> wrap(name, matrix));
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
      Matrix full = matrix instanceof Sparse sparse ? filled(sparse, size) : matrix;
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
  private static Matrix filled(Sparse sparse, int size) {
    Matrix full =
        Mat5.newNumerical(
            sparse.getDimensions(),
            MatlabType.Double,
            false,
            sparse.isComplex(),
            allocator(8L * size));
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
