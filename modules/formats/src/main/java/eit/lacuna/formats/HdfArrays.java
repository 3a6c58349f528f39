package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads single arrays of an HDF5 file. */
final class HdfArrays {
  /** A larger array is read in slices of so many values. */
  private static final int SLICE = 1 << 20;

  private static final List<List<String>> COMPLEX_PARTS =
      List.of(List.of("real", "imag"), List.of("r", "i"));

  /** By the number of bytes. */
  private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11);

  private HdfArrays() {}

  static boolean isNumeric(Dataset dataset) {
    return isReal(dataset.getDataType()) || COMPLEX_PARTS.contains(partsOf(dataset));
  }

  /** As h5py writes NumPy's bool. */
  static boolean isBoolean(Dataset dataset) {
    return dataset.getDataType() instanceof EnumDataType words
        && Set.copyOf(words.getEnumMapping().values()).equals(Set.of("FALSE", "TRUE"));
  }

  /** MATLAB stores its arrays with the axes reversed. */
  static NumericArray dense(Dataset dataset, boolean reversed, Notices notes) {
    List<Integer> shape = new ArrayList<>(IntStream.of(dataset.getDimensions()).boxed().toList());
    if (dataset.isEmpty()) {
      throw new BadInputException(
          "the array",
          "none of its values was written into this file",
          "Record it again; if its values lie in other files, copy them into one.");
    } else if (!hasUsualFloats(dataset.getDataType())) {
      throw Variables.fault("its numbers are not IEEE floats of 16, 32 or 64 bits");
    }
    var values = new ArrayBuffer(shape, !partsOf(dataset).isEmpty());
    read(dataset, unpacking(dataset, values), notes);
    NumericArray array = values.array;
    Collections.reverse(shape);
    return reversed ? array.view(shape, i -> NumericArray.columnMajorPlace(shape, i)) : array;
  }

  /** MATLAB's compressed columns: jc has the start of each in ir, the rows, and in data. */
  static NumericArray sparse(Group group, Attribute rows) {
    NumericArray starts = dense((Dataset) group.getChild("jc"), false, Notices.NONE);
    List<Integer> shape = List.of((int) first(rows.getData()), starts.size() - 1);
    if (!(group.getChild("data") instanceof Dataset data)) {
      return new ArrayBuffer(shape, false).array;
    }
    NumericArray values = dense(data, false, Notices.NONE);
    NumericArray places = dense((Dataset) group.getChild("ir"), false, Notices.NONE);
    var full = new ArrayBuffer(shape, values.isComplex());
    for (int column = 0; column < shape.get(1); column++) {
      for (int at = (int) starts.real(column); at < starts.real(column + 1); at++) {
        full.setEntry((int) places.real(at), column, values.real(at), values.imaginary(at));
      }
    }
    return full.array;
  }

  private static void read(Dataset dataset, Edits.Sink sink, Notices notes) {
    int size = (int) dataset.getSize();
    if (dataset instanceof ChunkedDataset chunked) {
      long unwritten = new HdfChunks(chunked).readInto(sink);
      if (unwritten > 0) {
        notes.add(FileNotes.UNWRITTEN.of(unwritten, size, dataset.getPath()));
      }
      return;
    }
    HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
    long width = dataset.getDataType().getSize();
    for (int from = 0; from < size; from += SLICE) {
      int count = Math.min(SLICE, size - from);
      ByteBuffer bytes =
          size > SLICE && dataset instanceof ContiguousDataset whole
              ? storage.map(whole.getDataAddress() + from * width, count * width)
              : ((DatasetBase) dataset).getDataBuffer();
      NumericArray slice = decoded(dataset, bytes, count);
      for (int i = 0; i < count; i++) {
        sink.set(from + i, slice.real(i), slice.imaginary(i));
      }
    }
  }

  /** So many values of a dataset's type. */
  static NumericArray decoded(Dataset dataset, ByteBuffer bytes, int count) {
    HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
    Object flat = DatasetReader.readDataset(dataset.getDataType(), bytes, count, storage);
    if (flat instanceof Map<?, ?> members) {
      var parts = partsOf(dataset).stream().map(members::get).map(HdfArrays::numbers).toList();
      return NumericArray.rowMajor(List.of(count), parts.get(0), parts.get(1));
    }
    return NumericArray.rowMajor(List.of(count), numbers(flat), null);
  }

  private static IntToDoubleFunction numbers(Object flat) {
    return flat instanceof String[] words
        ? i -> words[i].equals("TRUE") ? 1 : 0
        : i -> first(Array.get(flat, i));
  }

  private static double first(Object nested) {
    return nested instanceof Number number ? number.doubleValue() : first(Array.get(nested, 0));
  }

  /** NetCDF 4 and xarray write HDF5, and tell in attributes how they stored the values. */
  private static Edits.Sink unpacking(Dataset dataset, Edits.Sink sink) {
    double fill = numberOf(dataset, "_FillValue", Double.NaN);
    double missing = numberOf(dataset, "missing_value", Double.NaN);
    double scale = numberOf(dataset, "scale_factor", 1);
    double offset = numberOf(dataset, "add_offset", -0.0);
    DoubleUnaryOperator value = x -> x == fill || x == missing ? Double.NaN : scale * x + offset;
    return (index, a, b) -> sink.set(index, value.applyAsDouble(a), value.applyAsDouble(b));
  }

  private static double numberOf(Dataset dataset, String name, double otherwise) {
    Attribute stated = dataset.getAttribute(name);
    boolean isNumber = stated != null && isReal(stated.getDataType()) && !stated.isEmpty();
    return isNumber ? first(stated.getData()) : otherwise;
  }

  private static List<String> partsOf(Dataset dataset) {
    return dataset.getDataType() instanceof CompoundDataType compound
        ? compound.getMembers().stream().map(member -> member.getName()).toList()
        : List.of();
  }

  private static boolean isReal(DataType type) {
    return type instanceof FloatingPoint || type instanceof FixedPoint;
  }

  /** The library goes by a float's size alone, and would take bfloat16 for half precision. */
  private static boolean hasUsualFloats(DataType type) {
    if (type instanceof CompoundDataType compound) {
      return compound.getMembers().stream().allMatch(part -> hasUsualFloats(part.getDataType()));
    }
    return !(type instanceof FloatingPoint floats)
        || EXPONENT_BITS.getOrDefault(floats.getSize(), 0) == floats.getExponentSize();
  }
}
