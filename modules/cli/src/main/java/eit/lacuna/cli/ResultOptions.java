package eit.lacuna.cli;

import eit.lacuna.simulation.Laboratory;
import eit.lacuna.sweeps.ResultFolder;
import eit.lacuna.sweeps.StudyFile;
import eit.lacuna.sweeps.Sweep;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** How a study is run into a folder of results. */
final class ResultOptions {
  @Mixin private ForceOption force;
  @Mixin private ShardOptions shards;

  @Mixin private CommandsOption commands;

  void run(StudyFile study, Path folder, Terminal terminal) {
    Optional<ShardOptions.Shard> part = shards.toCompute();
    var results =
        new ResultFolder(
            new Sweep(study, new Laboratory(commands.mesher()), terminal, terminal.notes),
            folder,
            force.given,
            terminal.notes);

    part.ifPresent(shard -> results.compute(shard.index(), shard.count(), commands.given));
    if (shards.merges()) {
      results.merge();
    }
    results.requireCommandsFinished();
  }
}
