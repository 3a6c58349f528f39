package eit.lacuna.cli;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.mesh.Raster;
import eit.lacuna.sweeps.CaseFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Writes a study's cases for a method in Python or MATLAB, or as a training set.",
    footer = {
      "  lacuna export examples/scripts/bench.toml --out cases",
      "  lacuna export big.toml --raster 64 --shard 3/40 --out training"
    })
final class ExportCommand implements Runnable {
  @Mixin private Terminal terminal;
  @Mixin private StudyOptions study;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for cases.csv, inputs and truths; see docs/own-method.md.")
  private Path out;

  @Option(names = "--format", paramLabel = "NAME", description = "npz (default) or mat.")
  private ArrayBundle.Format format = ArrayBundle.Format.NPZ;

  @Option(
      names = "--with-mesh",
      description = "Also write the pixel mesh, and each truth's value on its pixels.")
  private boolean mesh;

  @Option(names = "--with-jacobian", description = "As --with-mesh, and also the Jacobian.")
  private boolean jacobian;

  @Option(
      names = "--raster",
      paramLabel = "N",
      description = "Also write each truth as N × N values, for a 2D mesh.")
  private @Nullable Integer raster;

  @Mixin private SweepOptions sweep;

  @Override
  public void run() {
    int side = raster == null ? 0 : Raster.requireSide(raster);
    sweep.export(study.read(), out, new CaseFiles.Contents(format, mesh, jacobian, side), terminal);
  }
}
