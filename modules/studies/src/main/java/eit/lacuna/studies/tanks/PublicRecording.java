package eit.lacuna.studies.tanks;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Patterns;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.support.Notices;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A recording from the data folder, on the tank that its makers describe. It takes the road of
 * {@code lacuna reconstruct}, but nothing except the gain is fitted to its reference, so that all
 * methods are compared on one model.
 */
record PublicRecording(Pipeline tank, Sources sources, Consumer<DeviceSettings> known) {
  /** The targets of KIT4 with local changes, which are those of the series 1 to 5. */
  static final List<String> KIT4_LOCAL =
      List.of("1_1 1_3 2_1 2_3 2_5 3_1 3_3 3_5 4_1 4_3 5_1".split(" ", -1));

  static PublicRecording iirc(Workbench bench) {
    return of(bench, "iirc_data_2006.mat:v_rotate", "iirc_data_2006.mat:v_reference", small(bench));
  }

  /** A target such as 3_1. */
  static PublicRecording kit4(Workbench bench, String name) {
    Pipeline tank = tank(bench, "KIT4", Setup.disk().covering(0.4545));
    return of(bench, "kit4/datamat_" + name + ".mat", "kit4/datamat_1_0.mat", tank);
  }

  /** The rod that goes round the tank, or across it. */
  static PublicRecording montreal(Workbench bench, boolean circle) {
    String demo = circle ? "demo3" : "demo4";
    String arrays = "montreal_data_1995.mat:zc_";
    return of(bench, arrays + demo, arrays + "h_" + demo, small(bench));
  }

  static PublicRecording rensselaer(Workbench bench) {
    int m = 32;
    Matrix currents =
        Matrix.of(
            m,
            m - 1,
            (l, n) ->
                n < m / 2
                    ? Math.cos((n + 1) * (l + 1) * 2 * Math.PI / m)
                    : Math.sin((n + 1 - m / 2.0) * (l + 1) * 2 * Math.PI / m));
    String file = "Rensselaer_EIT_Phantom.mat";
    return of(bench, file + ":ACT2000_phant", file + ":ACT2006_homog", small(bench))
        .with(settings -> settings.patterns(new Patterns(currents, Matrix.identity(m))));
  }

  /** The model that all recordings of the tank with that name share. */
  static Pipeline tank(Workbench bench, String name, Setup body) {
    return bench.shared(
        Pipeline.class,
        name,
        () ->
            Pipeline.on(
                body.meshed(bench.laboratory().mesher(), Disk.USUAL).fitting(Setup.Fit.NONE)));
  }

  PublicRecording with(Consumer<DeviceSettings> more) {
    return new PublicRecording(tank, sources, known.andThen(more));
  }

  Analysis analysis(UnaryOperator<Pipeline> methods) {
    return Analysis.forImages(methods.apply(tank), sources, known, Notices.NONE);
  }

  /** Of the first frame. */
  FrameImage image(UnaryOperator<Pipeline> methods) {
    return analysis(methods).images(Part.REAL).apply(0);
  }

  List<FrameImage> images(Workbench bench, UnaryOperator<Pipeline> methods) {
    Analysis analysis = analysis(methods);
    return bench.mapRange(
        "Real data", 0, analysis.recording().frames(), analysis.images(Part.REAL));
  }

  /**
   * Chooses a method, as {@code --method} does. The linearised one keeps a fixed penalty, where the
   * command would weigh the channels by their noise, since its rivals do not do that either. The
   * paper's test and the fit that builds on it get the paper's interpolation.
   */
  static UnaryOperator<Pipeline> by(String method) {
    return tank ->
        switch (method) {
          case "linearized" -> tank.method(method).set("regularization", 0.01);
          case "monotonicity", "constrained" -> tank.method(method).interpolation("geometric");
          default -> tank.method(method);
        };
  }

  static UnaryOperator<Pipeline> afterBayesian(String method) {
    return tank -> tank.method(method).interpolation("bayesian");
  }

  private static Pipeline small(Workbench bench) {
    return tank(bench, "small electrodes", Setup.disk());
  }

  private static PublicRecording of(
      Workbench bench, String frames, String reference, Pipeline tank) {
    return new PublicRecording(
        tank,
        Sources.of(
            bench.data().resolve(frames).toString(), bench.data().resolve(reference).toString()),
        settings -> {});
  }
}
