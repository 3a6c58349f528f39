package eit.lacuna.cli;

import eit.lacuna.acquisition.Patterns;
import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description =
        "Computes the voltages of a conductivity: a row per measurement and a column per drive.",
    footer = {
      "  lacuna simulate --mesh tank.geo --conductivity inclusion=2 --out U.csv",
      "  lacuna simulate --electrodes 32 --inclusion 0.4,0.2,0.15=2 --out U.csv",
      "  lacuna simulate --electrodes 16 --random-phantom 7 --skip 2 --snr-db 60 --out U.csv"
    })
final class SimulateCommand implements Runnable {
  @Mixin private Terminal terminal;
  @Mixin private ModelOptions model;
  @Mixin private ProtocolOptions protocol;

  @Option(
      names = "--conductivity",
      paramLabel = "REGION=VALUE",
      description =
          "A region's conductivity, real or as 1+0.5i; the background's where not given. Repeatable.")
  private List<String> regions = new ArrayList<>();

  @Option(
      names = "--inclusion",
      paramLabel = "X,Y[,Z],R=VALUE",
      description =
          "The conductivity of the cells whose centres lie in a disk or ball. Repeatable.")
  private List<String> balls = new ArrayList<>();

  @Option(
      names = "--random-phantom",
      paramLabel = "SEED",
      description = "Add a study's random phantom of that seed, scaled to the body.")
  private @Nullable Integer phantom;

  @Option(
      names = "--phantom-conductivity",
      paramLabel = "VALUE",
      description = "The conductivity of a random phantom's inclusions. Default: 2.")
  private @Nullable String phantomConductivity;

  @Option(
      names = "--difference",
      description = "Write the change V from the background's voltages, in place of U.")
  private boolean difference;

  @Mixin private NoiseOptions noise;

  @Mixin private MatrixOutput out;

  @Override
  public void run() {
    List<Path> inputs = Stream.concat(model.file().stream(), protocol.inputs()).toList();
    out.publish(terminal, inputs, this::write);
  }

  private void write(MatrixOutput.Writer writer) {
    noise.check();
    Flags.require(
        phantom != null || phantomConductivity == null,
        "--phantom-conductivity",
        "Add --random-phantom SEED.");
    Setup setup = model.setup(terminal);
    ReferenceModel reference = setup.fineReference();
    Mesh mesh = reference.mesh();
    Patterns patterns = protocol.orAdjacent(mesh.electrodes().size(), terminal);
    Complex[] values = new Complex[mesh.cellCount()];
    Arrays.setAll(values, cell -> new Complex(reference.background().at(cell)));
    if (phantom != null) {
      draw(RandomPhantoms.within(mesh).apply(phantom), values, mesh);
    }
    List<MeasurementMatrix> parts;
    try {
      regions.forEach(text -> assign(values, mesh, "--conductivity", text, Region::named));
      balls.forEach(
          text ->
              assign(values, mesh, "--inclusion", text, place -> ball(place, mesh.dimension())));
      parts = terminal.during("Solving", () -> solve(mesh, values, reference.electrodes()));
    } catch (BadInputException e) {
      throw e.in(setup);
    }

    List<Matrix> written = new ArrayList<>();
    for (MeasurementMatrix part : parts) {
      Matrix u = patterns.measure(part);
      Matrix v = u;
      if (written.isEmpty() && (difference || noise.isOfTheDifference())) {
        v = u.minus(patterns.measure(reference.solve().measurements()));
      }
      written.add(noise.addTo(difference ? v : u, u, v, written.size()));
    }
    writer.write(difference ? "V" : "U", 1, frame -> written);
  }

  private void draw(Phantom drawn, Complex[] values, Mesh mesh) {
    Complex value =
        Flags.conductivity(
            "--phantom-conductivity", Objects.requireNonNullElse(phantomConductivity, "2"));
    Region.where(drawn::contains).cells(mesh).stream().forEach(cell -> values[cell] = value);
    drawn.inclusions().forEach(each -> terminal.say("an inclusion at " + each.shape().centre()));
  }

  /** U, or its real and imaginary parts. */
  private static List<MeasurementMatrix> solve(
      Mesh mesh, Complex[] values, ElectrodeModel electrodes) {
    var real = Conductivity.of(mesh, cell -> values[cell].getReal());
    if (Arrays.stream(values).allMatch(value -> value.getImaginary() == 0)) {
      return List.of(ForwardModel.of(real, electrodes).measurements());
    }
    ComplexMeasurement u =
        ComplexForwardModel.measurements(real, cell -> values[cell].getImaginary(), electrodes);
    return List.of(u.real(), u.imaginary());
  }

  private static void assign(
      Complex[] values, Mesh mesh, String flag, String text, Function<String, Region> place) {
    Complex value = Flags.conductivity(flag, text);
    Flags.require(text.lastIndexOf('=') > 0, flag + " " + text, "Give a place, = and a value.");
    CellSet cells = place.apply(text.substring(0, text.lastIndexOf('='))).cells(mesh);
    Flags.require(
        cells.size() > 0, flag + " " + text, "Check its place and size: no cell lies there.");
    cells.stream().forEach(cell -> values[cell] = value);
  }

  private static Region ball(String text, int dimension) {
    double[] numbers = Flags.numbers(text).mapToDouble(Complex::getReal).toArray();
    Flags.require(
        numbers.length == dimension + 1 && Arrays.stream(numbers).allMatch(Double::isFinite),
        "--inclusion " + text,
        dimension == 2 ? "Give X,Y,R." : "Give X,Y,Z,R.");
    var centre = new Point(numbers[0], numbers[1], dimension == 2 ? 0 : numbers[2]);
    return Region.where(new Shape.Ball(centre, numbers[dimension])::contains);
  }
}
