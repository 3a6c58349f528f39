package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the numeric arrays of version 7.3 MAT files, which are HDF5 with the axes reversed. */
final class Mat73Reader {
  private static final int DEEPEST_STRUCT = 8;

  private Mat73Reader() {}

  static Map<String, Supplier<NumericArray>> read(Path file) {
    return withFile(
        file,
        hdf -> {
          Map<String, Supplier<NumericArray>> variables = new TreeMap<>();
          datasets(hdf, DEEPEST_STRUCT)
              .map(Node::getPath)
              .forEach(
                  path ->
                      variables.put(
                          path.substring(1).replace('/', '.'),
                          () -> withFile(file, again -> load(again.getDatasetByPath(path), file))));
          return variables;
        });
  }

  private static <T> T withFile(Path file, Function<HdfFile, T> action) {
    try (var hdf = new HdfFile(file)) {
      return action.apply(hdf);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw DataFile.damaged(file, e);
    }
  }

  /** Links are not followed, since they can lead to other files. */
  private static Stream<Dataset> datasets(Node node, int depth) {
    if (node.isLink() || node.getName().startsWith("#")) {
      return Stream.empty();
    }
    if (node instanceof Group group && depth > 0) {
      return group.getChildren().values().stream().flatMap(child -> datasets(child, depth - 1));
    }
    return node instanceof Dataset dataset && isNumeric(dataset)
        ? Stream.of(dataset)
        : Stream.empty();
  }

  private static boolean isNumeric(Dataset dataset) {
    Attribute type = dataset.getAttribute("MATLAB_class");
    return dataset.getAttribute("MATLAB_empty") == null
        && !dataset.isScalar()
        && !dataset.isEmpty()
        && (type == null || type.getData().toString().matches("double|single|u?int\\d+"));
  }

  private static NumericArray load(Dataset dataset, Path file) {
    List<Integer> shape = new ArrayList<>(Arrays.stream(dataset.getDimensions()).boxed().toList());
    Collections.reverse(shape);
    int size = NumericArray.checkedSize(shape);
    if (size > Runtime.getRuntime().maxMemory() / 64) {
      throw new BadInputException(
          file,
          "its array of shape " + shape + " is too large for the heap, which version 7.3 needs",
          "Save it with -v7 or as .npy, or raise -Xmx in LACUNA_JAVA_OPTS.");
    }
    Object data = dataset.getData();
    if (data instanceof Map<?, ?> parts) {
      return NumericArray.columnMajor(
          shape,
          flat(Objects.requireNonNull(parts.containsKey("r") ? parts.get("r") : parts.get("real"))),
          flat(
              Objects.requireNonNull(parts.containsKey("i") ? parts.get("i") : parts.get("imag"))));
    }
    return NumericArray.columnMajor(shape, flat(data), null);
  }

  private static IntToDoubleFunction flat(Object nested) {
    double[] values = numbers(nested).toArray();
    return index -> values[index];
  }

  private static DoubleStream numbers(Object nested) {
    return nested instanceof Number number
        ? DoubleStream.of(number.doubleValue())
        : IntStream.range(0, Array.getLength(nested))
            .mapToObj(i -> Array.get(nested, i))
            .flatMapToDouble(Mat73Reader::numbers);
  }
}
