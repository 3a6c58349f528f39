package eit.lacuna.cli;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Proof;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Certifier;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.ProofFolder;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Raster;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "certify",
    description =
        "Proves where an inclusion cannot be, and bounds its size and the values that were not measured.",
    footer = {
      "  lacuna certify V.csv --radius 0.8 --contrast 2,3 --noise 0.002 --feature 0.1 --out proof",
      "  lacuna certify --check proof"
    })
final class CertifyCommand implements Callable<Integer> {
  private static final Notice.Kind NOT_JUDGED =
      Notice.remark(
          "not-interpolated",
          "the paper's interpolation cannot fill this protocol's gaps, so its error is not bounded");

  @Mixin private Terminal terminal;
  @Spec private CommandSpec spec;

  @Option(
      names = "--contrast",
      required = true,
      paramLabel = "WEAKEST,STRONGEST",
      description =
          "The range of σ/σ₀ in the inclusion, such as 2,3 for a conductive one or 0.5,0.01 for a resistive one.")
  private String contrast = "";

  @Option(
      names = "--noise",
      required = true,
      paramLabel = "DELTA",
      description =
          "Bounds the norm of the values' errors, the model's included, over the norm of the values.")
  private double noise;

  @Option(
      names = "--feature",
      required = true,
      paramLabel = "RHO",
      description = "The inclusion is a union of balls of this radius, in the mesh's unit.")
  private double feature;

  @Option(
      names = "--slenderness",
      paramLabel = "Q",
      description =
          "The inclusion is at most this slender: 2 covers disks that lie apart, and 5 a triangle. Default: any shape.")
  private double slenderness = Double.POSITIVE_INFINITY;

  @Option(
      names = "--drift",
      paramLabel = "D",
      description =
          "The whole body's conductivity may differ from the reference's by a factor from 1 − D to 1 + D. Default: 0.")
  private double drift;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for index.html, the region, size.csv, lower.csv, upper.csv and the certificates.")
  private Path out;

  @Mixin private ForceOption force;

  @Option(
      names = "--raster",
      paramLabel = "N",
      description =
          "Also write region.npy, N × N, for a 2D mesh: 0 where there is proven to be no inclusion.")
  private @Nullable Integer raster;

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "The frame of a series, counted from 1.")
  private @Nullable Integer frame;

  @Option(
      names = "--interpolation",
      paramLabel = "NAME|FILE",
      description =
          "Bound the error of this interpolation method, or of the whole matrix in this file. Repeatable. Default: geometric.")
  private List<String> interpolations = new ArrayList<>();

  // As an option for help it needs none of the others.
  @Option(
      names = "--check",
      help = true,
      paramLabel = "DIR",
      description =
          "Verify the certificates in such a folder, with no optimiser and no other option.")
  private @Nullable Path check;

  @Mixin private DataOptions data;

  @Override
  public Integer call() {
    if (check == null) {
      return certify().isConsistent() ? 0 : Lacuna.CHECK_FAILED;
    }
    if (spec.commandLine().getParseResult().matchedArgs().size() > 1) {
      throw new BadInputException(
          "--check", "the folder holds all that it needs", "Give no data and no other option.");
    }
    return ProofFolder.check(check, terminal.notes, terminal) ? 0 : Lacuna.CHECK_FAILED;
  }

  private Proof certify() {
    Flags.require(!MatrixOutput.isStandardOutput(out), "--out -", "A proof needs a folder.");
    Flags.require(
        data.parts().size() == 1,
        "--part",
        "A proof is of one part: real, imaginary or magnitude.");
    Assumptions assumed = assumptions();
    List<Path> inputs = new ArrayList<>(data.inputs());
    interpolations.stream()
        .filter(name -> !isMethod(name))
        .forEach(name -> inputs.add(DataSource.parse(name).file()));
    OptionalInt side = raster == null ? OptionalInt.empty() : OptionalInt.of(raster);
    ProofFolder folder = ProofFolder.claim(out, side, inputs, force.given);

    Pipeline asked = Certifier.assuming(data.pipeline(terminal), assumed);
    Analysis analysis =
        Analysis.forImages(asked, data.sources(), data.known(terminal), terminal.notes);
    Recording recording = analysis.recording();
    data.checkPart(analysis);
    Observation observed = recording.observation(frameOf(recording), data.parts().get(0));

    Pipeline pipeline = analysis.pipeline();
    if (raster != null) {
      Raster.requirePlanar(pipeline.mesh());
    }
    Map<String, MeasurementMatrix> matrices = interpolated(pipeline, observed);
    Proof proof = Certifier.prove(pipeline, observed, assumed);
    folder.write(proof, matrices, recording.source().baseName(), terminal.notes);
    terminal.say(
        "wrote "
            + out
            + "; open index.html in a browser, or verify it with lacuna certify --check");
    return proof;
  }

  private Assumptions assumptions() {
    double[] range =
        Flags.numbers(contrast)
            .mapToDouble(value -> value.getImaginary() == 0 ? value.getReal() : Double.NaN)
            .toArray();
    Flags.require(
        range.length == 2 && !Double.isNaN(range[0] + range[1]),
        "--contrast " + contrast,
        "Give two numbers, as in 2,3 or 0.5,0.01.");
    return new Assumptions(range[0], range[1], noise, feature, slenderness, drift);
  }

  private int frameOf(Recording recording) {
    int count = recording.frames();
    int chosen = Objects.requireNonNullElse(frame, count == 1 ? 1 : 0);
    if (chosen < 1 || chosen > count) {
      throw new BadInputException(
          recording.source(),
          "it has " + count + " frame(s), and a proof is of one",
          "Give --frame N, from 1 to " + count + ".");
    } else if (recording.isBlank(chosen - 1)) {
      throw new BadInputException(
          recording.source(),
          "frame " + chosen + " holds no measurement",
          "Give another with --frame.");
    }
    return chosen - 1;
  }

  /** Made before the proof, so that a wrong name or file costs no time. */
  private Map<String, MeasurementMatrix> interpolated(Pipeline pipeline, Observation observed) {
    Map<String, MeasurementMatrix> matrices = new LinkedHashMap<>();
    for (String name : interpolations.isEmpty() ? List.of("geometric") : interpolations) {
      if (!isMethod(name)) {
        DataSource file = DataSource.parse(name);
        String label = "the matrix in " + file.baseName();
        matrices.put(
            matrices.containsKey(label) ? label + " (number " + (matrices.size() + 1) + ")" : label,
            wholeMatrix(file, pipeline.mesh().electrodes().size()));
        continue;
      }
      try {
        matrices.put(
            "the " + name + " interpolation", pipeline.interpolation(name).complete(observed));
      } catch (BadInputException unable) {
        if (!interpolations.isEmpty()) {
          throw unable;
        }
        terminal.notes.add(NOT_JUDGED.of());
      }
    }
    return matrices;
  }

  private MeasurementMatrix wholeMatrix(DataSource source, int m) {
    NumericArray array =
        DataFile.open(source.file(), Optional.empty(), terminal.notes).array(source.variable());
    if (array.size() != m * m
        || !array.shape().contains(m)
        || array.isComplex()
        || !array.reals().allMatch(Double::isFinite)) {
      throw new BadInputException(
          source,
          "it is no whole real matrix for " + m + " electrodes",
          "Give " + m + " × " + m + " numbers, as lacuna interpolate writes them.");
    }
    return MeasurementMatrix.of(m, (j, k) -> array.real(j * m + k));
  }

  /** A word with no extension and no folder names a method. */
  private static boolean isMethod(String name) {
    return name.matches("[\\w-]+") && !Files.isRegularFile(Path.of(name));
  }
}
