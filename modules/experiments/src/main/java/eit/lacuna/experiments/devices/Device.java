package eit.lacuna.experiments.devices;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.DataSource;
import eit.lacuna.imaging.Body;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Completer;
import eit.lacuna.imaging.Imager;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A recording from the data folder on the unit disk, treated as {@code lacuna reconstruct} does.
 */
final class Device {
  private final Workbench bench;
  final Recording recording;
  private final Body body;

  Device(Workbench bench, String file, String frames, String reference, DeviceSettings settings) {
    this.bench = bench;
    Path path = bench.data().resolve(file);
    recording =
        Recording.open(
            new DataSource(path, frames), new DataSource(path, reference), settings, note -> {});
    Sensitivity sensitivity = bench.simulation(Disk.with(recording.electrodes())).sensitivity();
    body = new Body("the unit disk", sensitivity, Bound.usualFor(sensitivity.mesh()), false);
  }

  Completer completer(String interpolation) {
    return new Completer(
        recording,
        InterpolationMethod.catalogue().named(interpolation),
        body.boundSensitivity(),
        note -> {});
  }

  List<Imager.Result> images(String method, Optional<String> interpolation) {
    var imager =
        new Imager(
            recording,
            Part.REAL,
            body,
            interpolation.map(this::completer),
            ReconstructionMethod.catalogue().named(method),
            OptionalDouble.empty());
    return bench.map(
        "Real data", IntStream.range(0, imager.frames()).boxed().toList(), imager::image);
  }
}
