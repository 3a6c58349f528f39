package eit.lacuna.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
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
    Map<String, Variables> variables = new LinkedHashMap<>();
    for (int at = HEADER; at <= bytes.capacity() - TAG; at = end(bytes, at)) {
      var variable = new Variable(bytes, at, "variable" + (variables.size() + 1));
      variables.put(variable.name, variable.value);
    }
    variables.remove("");
    return Variables.ofFile(variables);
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
    while (!new Variable(bytes, at, "").name.equals(name)) {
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
    Damage.requireLength(bytes, HEADER);
    return bytes.order(
        bytes.get(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  private static int end(ByteBuffer bytes, int at) {
    long end = at + TAG + Integer.toUnsignedLong(bytes.getInt(at + 4));
    Damage.requireLength(bytes, end);
    return (int) end;
  }

  /** The variable that starts at some place, which the library reads from a file of its own. */
  private static final class Variable {
    String name;
    Variables value = Variables.NOTHING;

    Variable(ByteBuffer bytes, int at, String unnamed) {
      name = unnamed;
      int length = end(bytes, at) - at;
      ByteBuffer alone = Spool.allocate(HEADER + length).put(0, bytes, 0, HEADER);
      try (var source = Sources.wrap(alone.put(HEADER, bytes, at, length).putLong(SUBSYSTEM, 0))) {
        var reader = new Tolerant(source, allocator(BEST_COMPRESSION * alone.capacity()));
        for (MatFile.Entry entry : reader.setEntryFilter(this::isWanted).readMat().getEntries()) {
          value = stored(entry.getValue());
        }
      } catch (IOException | RuntimeException | VirtualMachineError | AssertionError e) {
        value = Variables.unreadable("its type or its content is not one that Lacuna can decode");
      }
    }

    /** The variable with no name holds the data of MATLAB's objects. */
    private boolean isWanted(EntryHeader header) {
      name = header.getName();
      boolean isLong = header.getNumElements() > Variables.LONGEST_TEXT;
      return !name.isEmpty() && !(isLong && header.getType() == MatlabType.Character);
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
        return Mat5.newString("?");
      }
    }

    private Array readAsItIs() throws IOException {
      return super.readNestedArray();
    }
  }

  /** Gives buffers up to a size, outside the heap if they are large. */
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

  private static Variables stored(Array array) {

    if (array instanceof Matrix matrix) {
      return Variables.array(() -> wrap(matrix), false);
    } else if (array instanceof Char text && text.getNumElements() <= Variables.LONGEST_TEXT) {
      return Variables.text(text.asCharSequence().toString());
    } else if (array instanceof Cell cell) {
      IntStream elements = IntStream.range(0, cell.getNumElements());
      return Variables.list(elements.mapToObj(i -> stored(cell.get(i))).toList(), true);
    } else if (array instanceof Struct struct) {
      Map<String, List<Variables>> fields = new LinkedHashMap<>();
      for (String field : struct.getFieldNames()) {
        IntFunction<Variables> value = i -> stored(struct.get(field, i));
        fields.put(field, IntStream.range(0, struct.getNumElements()).mapToObj(value).toList());
      }
      return Variables.structs(fields);
    }
    return Variables.NOTHING;
  }

  private static NumericArray wrap(Matrix matrix) {
    List<Integer> shape = Arrays.stream(matrix.getDimensions()).boxed().toList();
    int size = NumericArray.checkedSize(shape);
    try {
      if (matrix instanceof Sparse sparse) {
        // The library's look-up by index can return a neighbour's value for a zero, so go by
        // entries.
        var full = new ArrayBuffer(shape, sparse.isComplex());
        sparse.forEach(full::setEntry);
        return full.array;
      } else if (size > 0) {
        matrix.getDouble(
            size - 1); // Fails here, and not later, if there is less data than declared.
        matrix.getImaginaryDouble(size - 1);
      }
      // The library reads 64 bits as signed, whatever their type.
      DoubleUnaryOperator signless =
          value -> value < 0 && matrix.getType() == MatlabType.UInt64 ? value + 0x1p64 : value;
      return NumericArray.columnMajor(
          shape,
          at -> signless.applyAsDouble(matrix.getDouble(at)),
          matrix.isComplex() ? at -> signless.applyAsDouble(matrix.getImaginaryDouble(at)) : null);
    } catch (RuntimeException e) {
      throw Damage.of("the array", e);
    }
  }
}
