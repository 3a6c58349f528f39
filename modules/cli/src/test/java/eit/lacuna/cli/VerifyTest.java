package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.mesh.Mesher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  @TempDir Path folder;

  @Test
  void aChangedCommittedNumberFailsAndAnotherGmshWidensTheTolerance() throws IOException {
    var cli = new Cli(folder);
    cli.run("reproduce --only table-1 --out @.").succeeded();
    Path provenance = folder.resolve("reports/data/provenance.csv");
    Files.writeString(
        provenance, "item,value\nGmsh," + Mesher.fromEnvironment().gmshVersion() + "\n");
    String table = cli.text("reports/data/table-1.csv");
    assertThat(table)
        .startsWith("method,radius,electrodes,error_percent,paper_percent,role")
        .hasLineCount(21);
    assertThat(cli.run("verify --only table-1 --against @.").succeeded().out()).contains("PASS");

    String cell = table.replaceFirst("(?s).*geometric,0.8,32,([^,]+),.*", "$1");
    Files.writeString(
        folder.resolve("reports/data/table-1.csv"),
        table.replace(cell, String.valueOf(1.001 * Double.parseDouble(cell))));
    Cli.Result drifted = cli.run("verify --only table-1 --against @.");
    assertThat(drifted.status()).isEqualTo(1);
    assertThat(drifted.out())
        .contains("FAIL", "table-1.csv: line 15, error_percent", "now " + cell);

    Files.writeString(provenance, "item,value\nGmsh,0.1\n");
    assertThat(cli.run("verify --only table-1 --against @.").succeeded().out())
        .contains("wider", "Gmsh 0.1", "inconclusive", "radius 0.7, electrodes 40")
        .doesNotContain("no drift");

    String linear = table.replaceFirst("(?s).*linear,,32,([^,]+),.*", "$1");
    Files.writeString(
        folder.resolve("reports/data/table-1.csv"),
        table.replace(linear, String.valueOf(1.1 * Double.parseDouble(linear))));
    assertThat(cli.run("verify --only table-1 --against @.").status()).isEqualTo(1);
  }
}
