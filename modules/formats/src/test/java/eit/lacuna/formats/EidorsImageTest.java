package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.mesh.Mesher;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** The ways in which EIDORS stores an image, each made from one image of conductivity. */
class EidorsImageTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private List<Double> conductivities(Path file) {
    return ModelFile.load(file, Mesher::fromEnvironment, notes::add).conductivities();
  }

  private void assertIsTheImage(Path file) {
    List<Double> truth = conductivities(Reference.sample("readers/cond.mat"));
    assertThat(Set.copyOf(truth)).hasSizeGreaterThan(1);
    assertThat(conductivities(file))
        .zipSatisfy(truth, (read, own) -> assertThat(read).isCloseTo(own, withinPercentage(1e-10)));
    assertThat(notes).noneMatch(note -> note.contains("warning"));
  }

  private Path changed(BiConsumer<Struct, Matrix> change) throws IOException {
    Struct image =
        Mat5.readFromFile(Reference.sample("readers/cond.mat").toFile()).getStruct("img");
    Matrix values = image.getMatrix("elem_data");
    image.remove("elem_data");
    change.accept(image, values);
    Path file = folder.resolve("image.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("img", image), file.toFile());
    return file;
  }

  private static Matrix mapped(Matrix values, DoubleUnaryOperator mapping) {
    Matrix result = Mat5.newMatrix(values.getDimensions());
    IntStream.range(0, values.getNumElements())
        .forEach(i -> result.setDouble(i, mapping.applyAsDouble(values.getDouble(i))));
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"res.mat", "nested.mat", "res_text.mat.gz", "res_hdf5.mat.gz"})
  void aResistivityIsInverted(String name) {
    assertIsTheImage(Reference.sample("readers/" + name));
  }

  @ParameterizedTest
  @CsvSource({
    "log_conductivity, 1, 2.718281828459045",
    "log10_conductivity, 1, 10",
    "log_resistivity, -1, 2.718281828459045",
    "log10_resistivity, -1, 10"
  })
  void aLogarithmIsUndone(String kind, int sign, double base) throws IOException {
    DoubleUnaryOperator log = sigma -> sign * Math.log(sigma) / Math.log(base);
    assertIsTheImage(
        changed(
            (image, values) ->
                image
                    .set("elem_data", mapped(values, log))
                    .set("current_params", Mat5.newString(kind))));
    assertIsTheImage(
        changed(
            (image, values) ->
                image.set(kind, Mat5.newStruct().set("elem_data", mapped(values, log)))));
  }

  @Test
  void theDataMapperChoosesAmongSeveralKinds() throws IOException {
    BiConsumer<Struct, Matrix> both =
        (image, values) ->
            image
                .set("conductivity", Mat5.newStruct().set("elem_data", Mat5.newScalar(7)))
                .set(
                    "resistivity",
                    Mat5.newStruct().set("elem_data", mapped(values, sigma -> 1 / sigma)));
    assertIsTheImage(
        changed(
            both.andThen(
                (image, values) -> image.set("data_mapper", Mat5.newString("resistivity")))));
    assertThatThrownBy(() -> conductivities(changed(both)))
        .hasMessageContainingAll("image.mat", "data_mapper names none");
  }

  @Test
  void whatCannotBeMappedIsRefusedUnlessOnlyTheModelIsAskedFor() throws IOException {
    assertThatThrownBy(
            () -> conductivities(changed((image, values) -> image.set("node_data", values))))
        .hasMessageContaining("on the nodes");
    Path file =
        changed(
            (image, values) ->
                image.set("elem_data", values).set("current_params", Mat5.newString("movement")));
    assertThatThrownBy(() -> conductivities(file))
        .hasMessageContainingAll("'movement'", "image.mat:img.fwd_model");
    assertThat(conductivities(Path.of(file + ":img.fwd_model"))).isEmpty();
  }

  @Test
  void theImaginaryPartOfAContactIsNotLostInSilence() {
    conductivities(Reference.sample("readers/complexz.mat"));
    assertThat(notes)
        .anyMatch(note -> note.contains("warning") && note.contains("z_contact is complex"));
  }
}
