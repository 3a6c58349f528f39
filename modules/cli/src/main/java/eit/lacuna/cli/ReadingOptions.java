package eit.lacuna.cli;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.Series;
import eit.lacuna.measurement.Layout;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a file's numbers are to be read as frames. */
final class ReadingOptions {
  private static final Map<String, Layout> ALIASES =
      Map.of(
          "no_rotate_meas",
          Layout.FIXED,
          "std",
          Layout.FIXED,
          "rotate_meas",
          Layout.ROTATED,
          "fmmu",
          Layout.ROTATED);

  @Option(
      names = "--bad-electrodes",
      paramLabel = "N",
      split = ",",
      description = "These electrodes, counted from 1, fail in every frame.")
  private List<Integer> badElectrodes = new ArrayList<>();

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      description =
          "The order of a frame: full, full-rotated, fixed (no_rotate_meas, std), rotated (rotate_meas, fmmu), half or half-before. Default: from the data.")
  private @Nullable String layout;

  @Option(
      names = "--frames",
      paramLabel = "WAY",
      description = "Frames are in rows or columns. Default: from the data.")
  private DeviceSettings.@Nullable Frames frames;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "Text has a decimal point or comma. Default: from the data.")
  private @Nullable DecimalMark decimalMark;

  @Mixin private ProtocolOptions protocol;

  /** Every file that is read: those of some recordings, of the patterns and of a mesh. */
  List<Path> inputs(List<DataSource> recordings, Optional<Path> mesh) {
    Stream<Path> data = Series.expand(recordings, Notices.NONE).stream().map(DataSource::file);
    return Stream.concat(data, Stream.concat(protocol.inputs(), mesh.stream())).toList();
  }

  void applyTo(DeviceSettings settings, Terminal terminal) {
    settings.badElectrodes(badElectrodes);
    Optional.ofNullable(layout).map(ReadingOptions::layoutNamed).ifPresent(settings::layout);
    Optional.ofNullable(frames).ifPresent(settings::frames);
    Optional.ofNullable(decimalMark).ifPresent(settings::decimalMark);
    protocol.applyTo(settings, Optional.ofNullable(decimalMark), terminal);
  }

  private static Layout layoutNamed(String name) {
    Map<String, Layout> layouts = new TreeMap<>(ALIASES);
    Arrays.stream(Layout.values()).forEach(each -> layouts.put(each.toString(), each));
    Layout layout = layouts.get(name);
    if (layout == null) {
      throw new BadInputException(
          "--layout " + name, "there is no such layout", Names.suggest(name, layouts.keySet()));
    }
    return layout;
  }
}
