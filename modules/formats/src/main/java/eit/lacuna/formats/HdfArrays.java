package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads single arrays of an HDF5 file. */
final class HdfArrays {
  /** A larger array is read in slices of about so many values, and kept outside the heap. */
  private static final int SLICE = 1 << 20;

  private static final List<List<String>> COMPLEX_PARTS =
      List.of(List.of("real", "imag"), List.of("r", "i"));

  /** By the number of bytes. */
  private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11);

  private HdfArrays() {}

  static boolean isNumeric(Dataset dataset) {
    return isReal(dataset.getDataType()) || partsOf(dataset).isPresent();
  }

  /** As h5py writes NumPy's bool. */
  static boolean isBoolean(Dataset dataset) {
    return dataset.getDataType() instanceof EnumDataType words
        && Set.copyOf(words.getEnumMapping().values()).equals(Set.of("FALSE", "TRUE"));
  }

  /** MATLAB stores its arrays with the axes reversed. */
  static NumericArray dense(Dataset dataset, boolean reversed, Notices notes) {
    return guarded(
        dataset,
        () -> {
          List<Integer> shape =
              new ArrayList<>(Arrays.stream(dataset.getDimensions()).boxed().toList());
          NumericArray.checkedSize(shape);
          requireUsualFloats(dataset, dataset.getDataType());
          List<IntToDoubleFunction> parts = parts(dataset, notes);
          IntToDoubleFunction imaginary = parts.size() == 2 ? parts.get(1) : null;
          if (reversed) {
            Collections.reverse(shape);
            return NumericArray.columnMajor(shape, parts.get(0), imaginary);
          }
          return NumericArray.rowMajor(shape, parts.get(0), imaginary);
        });
  }

  static NumericArray sparse(Group group, Attribute rows) {
    return guarded(
        group, () -> expanded(group, (int) numbers(rows.getData()).findFirst().orElseThrow()));
  }

  /** MATLAB's compressed columns: jc has the start of each in ir, the rows, and in data. */
  private static NumericArray expanded(Group group, int rows) {
    NumericArray starts = dense((Dataset) group.getChild("jc"), false, Notices.NONE);
    int columns = starts.size() - 1;
    List<Integer> shape = List.of(rows, columns);
    NumericArray.checkedSize(shape);
    if (!(group.getChild("data") instanceof Dataset data)) {
      return NumericArray.rowMajor(shape, index -> 0, null);
    }
    NumericArray values = dense(data, false, Notices.NONE);
    NumericArray places = dense((Dataset) group.getChild("ir"), false, Notices.NONE);
    return NumericArray.filled(
        shape,
        values.isComplex(),
        sink -> {
          for (int column = 0; column < columns; column++) {
            for (int at = (int) starts.real(column); at < starts.real(column + 1); at++) {
              int row = Objects.checkIndex((int) places.real(at), rows);
              sink.set(row * columns + column, values.real(at), values.imaginary(at));
            }
          }
        });
  }

  private static NumericArray guarded(Node node, Supplier<NumericArray> reading) {
    try {
      return reading.get();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | InternalError e) {
      var fault =
          new BadInputException(
              "the array " + node.getPath(),
              "it cannot be decoded (" + e.getMessage() + ")",
              "Save it again with gzip compression or none.");
      fault.initCause(e);
      throw fault;
    }
  }

  private static Optional<List<String>> partsOf(Dataset dataset) {
    if (!(dataset.getDataType() instanceof CompoundDataType compound)) {
      return Optional.empty();
    }
    List<String> names = compound.getMembers().stream().map(member -> member.getName()).toList();
    return COMPLEX_PARTS.stream().filter(names::equals).findFirst();
  }

  private static List<IntToDoubleFunction> parts(Dataset dataset, Notices notes) {
    List<String> names = partsOf(dataset).orElse(List.of(""));
    int size = (int) dataset.getSize();
    List<DoubleBuffer> parts =
        names.stream().map(unused -> Spool.allocate(Double.BYTES * size).asDoubleBuffer()).toList();
    Function<Object, List<double[]>> apart =
        data ->
            data instanceof Map<?, ?> members
                ? names.stream()
                    .map(name -> numbers(Objects.requireNonNull(members.get(name))).toArray())
                    .toList()
                : Collections.nCopies(names.size(), numbers(data).toArray());
    if (dataset instanceof ChunkedDataset chunked) {
      long unwritten = new HdfChunks(chunked).readInto(parts, apart);
      if (unwritten > 0) {
        notes.add(FileNotes.UNWRITTEN.of(unwritten, size, dataset.getPath()));
      }
    } else {
      readSlices(dataset, parts, apart);
    }
    return parts.stream().map(part -> unpacked(dataset, part)).toList();
  }

  /** NetCDF 4 and xarray write HDF5, and tell in attributes how they stored the values. */
  private static IntToDoubleFunction unpacked(Dataset dataset, DoubleBuffer stored) {
    double fill = numberOf(dataset, "_FillValue").orElse(Double.NaN);
    double missing = numberOf(dataset, "missing_value").orElse(Double.NaN);
    double scale = numberOf(dataset, "scale_factor").orElse(1);
    double offset = numberOf(dataset, "add_offset").orElse(-0.0);
    return at -> {
      double value = stored.get(at);
      return value == fill || value == missing ? Double.NaN : scale * value + offset;
    };
  }

  private static OptionalDouble numberOf(Dataset dataset, String name) {
    Attribute attribute = dataset.getAttribute(name);
    return attribute != null && isReal(attribute.getDataType())
        ? numbers(attribute.getData()).findFirst()
        : OptionalDouble.empty();
  }

  private static boolean isReal(DataType type) {
    return type instanceof FloatingPoint || type instanceof FixedPoint;
  }

  /** The library goes by a float's size alone, and would take bfloat16 for half precision. */
  private static void requireUsualFloats(Dataset dataset, DataType type) {
    if (type instanceof CompoundDataType compound) {
      compound.getMembers().forEach(member -> requireUsualFloats(dataset, member.getDataType()));
    } else if (type instanceof FloatingPoint floats
        && EXPONENT_BITS.getOrDefault(floats.getSize(), 0) != floats.getExponentSize()) {
      throw new BadInputException(
          "the array " + dataset.getPath(),
          "its numbers are not IEEE floats of 16, 32 or 64 bits",
          "Save it again as float32 or float64.");
    }
  }

  private static void readSlices(
      Dataset dataset, List<DoubleBuffer> parts, Function<Object, List<double[]>> apart) {
    int size = (int) dataset.getSize();
    int[] lengths = dataset.getDimensions();
    int step = size <= SLICE ? lengths[0] : Math.max(1, SLICE / (size / lengths[0]));
    for (int from = 0; from < lengths[0]; from += step) {
      long[] offset = new long[lengths.length];
      offset[0] = from;
      int[] slice = lengths.clone();
      slice[0] = Math.min(step, lengths[0] - from);
      List<double[]> values =
          apart.apply(size <= SLICE ? dataset.getData() : dataset.getData(offset, slice));
      IntStream.range(0, parts.size()).forEach(part -> parts.get(part).put(values.get(part)));
    }
  }

  private static DoubleStream numbers(Object nested) {
    if (nested instanceof Number number) {
      return DoubleStream.of(number.doubleValue());
    } else if (nested instanceof String word) {
      return DoubleStream.of(word.equals("TRUE") ? 1 : 0);
    }
    return nested instanceof Object[] rows
        ? Arrays.stream(rows).flatMapToDouble(HdfArrays::numbers)
        : IntStream.range(0, Array.getLength(nested)).mapToDouble(i -> Array.getDouble(nested, i));
  }
}
