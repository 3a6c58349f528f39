package eit.lacuna.cli;

import eit.lacuna.simulation.Laboratory;
import eit.lacuna.sweeps.ResultFolder;
import eit.lacuna.sweeps.StudyFile;
import eit.lacuna.sweeps.Sweep;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/** How a study is run into a folder of results. */
final class ResultOptions {
  @Mixin private ForceOption force;
  @Mixin private ShardOptions shards;

  @Mixin private CommandsOption commands;

  void run(StudyFile study, Path folder, Terminal terminal) {
    var sweep = new Sweep(study, new Laboratory(commands.mesher()), terminal, terminal.notes);
    var results = new ResultFolder(sweep, folder, force.given);
    shards.run((shard, count) -> results.compute(shard, count, commands.given), results::merge);
    results.requireCommandsFinished();
  }
}
