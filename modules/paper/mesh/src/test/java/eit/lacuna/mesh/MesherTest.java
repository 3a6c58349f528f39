package eit.lacuna.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MesherTest {
  @TempDir Path folder;

  private Mesher mesher() {
    return new Mesher(Gmsh.fromEnvironment(), folder.resolve("cache"));
  }

  private static GeoScript square(double size) {
    return new GeoScript("square", Square.GEO, new TreeMap<>(Map.of("h", size)));
  }

  private List<Path> cached() throws IOException {
    try (var files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".msh")).toList();
    }
  }

  /** A stand-in that tells a version and then runs a shell command. */
  private Mesher standIn(String version, String command, Duration limit) throws IOException {
    Path script = folder.resolve("gmsh " + version);
    Files.writeString(
        script,
        "#!/bin/sh\n[ \"$1\" = --version ] && echo " + version + " && exit\n" + command + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return new Mesher(new Gmsh(script.toString(), limit), folder.resolve("cache"));
  }

  @Test
  void theCacheIsKeyedOnSourceParametersAndVersion() throws IOException {
    int nodes = mesher().mesh(square(0.25)).nodeCount();
    Mesher broken = standIn(mesher().gmshVersion(), "exit 1", Duration.ofMinutes(1));
    assertThat(broken.mesh(square(0.25)).nodeCount()).isEqualTo(nodes);
    assertThatThrownBy(() -> broken.mesh(square(0.2))).hasMessageContaining("status 1");
    assertThatThrownBy(
            () -> broken.mesh(new GeoScript("square", Square.GEO + " ", square(0.25).parameters())))
        .hasMessageContaining("status 1");
    assertThatThrownBy(() -> standIn("9.9", "exit 1", Duration.ofMinutes(1)).mesh(square(0.25)))
        .hasMessageContaining("status 1");
  }

  @Test
  void theVersionIsNotedForAnUnchangedProgramAlone() throws IOException {
    int nodes = mesher().mesh(square(0.25)).nodeCount();
    Path program = Files.write(folder.resolve("gmsh"), new byte[] {0x7f, 'E', 'L', 'F'});
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Path cache = folder.resolve("cache");
    String state = program.toRealPath() + " 4 " + Files.getLastModifiedTime(program).toMillis();
    Files.writeString(
        cache.resolve(Digest.of(state).substring(0, 32) + ".version"), mesher().gmshVersion());
    var cannotRun = new Mesher(new Gmsh(program.toString(), Duration.ofMinutes(1)), cache);
    assertThat(cannotRun.mesh(square(0.25)).nodeCount()).isEqualTo(nodes);
    assertThatThrownBy(cannotRun::gmshVersion).isInstanceOf(BadInputException.class);

    Files.write(program, new byte[] {0x7f, 'E', 'L', 'F', 0});
    assertThatThrownBy(() -> cannotRun.mesh(square(0.25))).isInstanceOf(BadInputException.class);
    Files.writeString(program, "#!/bin/sh\necho 9.9\n");
    Path other = folder.resolve("other");
    assertThat(new Gmsh(program.toString(), Duration.ofMinutes(1)).versionNotedIn(other))
        .isEqualTo("9.9");
    assertThat(other).doesNotExist();
  }

  @Test
  void aDamagedEntryIsMadeAgain() throws IOException {
    int nodes = mesher().mesh(square(0.25)).nodeCount();
    Files.writeString(cached().get(0), "$MeshFormat\n4.1");
    assertThat(mesher().mesh(square(0.25)).nodeCount()).isEqualTo(nodes);
  }

  @Test
  void aChangeInAnIncludedFileIsSeen() throws IOException {
    Path main =
        Files.writeString(
            folder.resolve("-a b.geo"), "Include \"size.geo\";\n" + Square.GEO + "\n");
    Files.writeString(folder.resolve("size.geo"), "h = 0.5;\n");
    int coarse = mesher().load(main, note -> {}).nodeCount();
    Files.writeString(folder.resolve("size.geo"), "h = 0.1;\n");
    assertThat(mesher().load(main, note -> {}).nodeCount()).isGreaterThan(4 * coarse);
  }

  @Test
  void aFailureShowsGmshsOwnMessageAndCachesNothing() throws IOException {
    Path script = Files.writeString(folder.resolve("bad.geo"), Square.GEO + "\nx = nowhere;\n");
    assertThatThrownBy(() -> mesher().load(script, note -> {}))
        .hasMessageContainingAll("bad.geo", "Unknown variable 'nowhere'");

    assertThat(cached()).isEmpty();
  }

  @Test
  void anErrorInTheLogCountsEvenWithStatusZero() {
    assertThatThrownBy(
            () ->
                standIn("1.0", "echo 'Error   : no volume'", Duration.ofMinutes(1)).mesh(square(1)))
        .hasMessageContaining("no volume");
  }

  @Test
  void stopsGmshAtTheTimeLimitAndSaysHowToInstallIt() {
    assertThatThrownBy(() -> standIn("1.0", "sleep 600", Duration.ofMillis(500)).mesh(square(1)))
        .hasMessageContaining("time limit");
    assertThatThrownBy(
            () -> new Gmsh(folder.resolve("none").toString(), Duration.ofMinutes(1)).version())
        .hasMessageContaining("apt-get install gmsh");
  }

  @Test
  void aKilledGmshIsNotBlamedOnTheGeometry() {
    assertThatThrownBy(() -> standIn("1.0", "kill -TERM $$", Duration.ofMinutes(1)).mesh(square(1)))
        .hasMessageContaining("stopped from outside")
        .hasMessageNotContaining("geometry");
  }

  @Test
  void regionsHaveTheirClosedFormAreas() {
    Mesh mesh = mesher().mesh(square(0.01));
    ToDoubleFunction<Region> area =
        region -> region.cells(mesh).stream().mapToDouble(mesh::volume).sum();
    double radius = 0.5 * Math.sqrt(0.5);
    assertThat(area.applyAsDouble(Region.ball(0.5)))
        .isBetween(Math.PI * radius * radius, Math.PI * Math.pow(radius + 0.012, 2));
    assertThat(area.applyAsDouble(Region.margin(0.2))).isBetween(0.576 * 0.576, 0.6 * 0.6);
    assertThat(Region.ball(1e-9).cells(mesh).size()).isBetween(1, 8);
    assertThatThrownBy(() -> Region.named("bdoy").cells(mesh))
        .hasMessageContaining("Did you mean 'body'?");
  }
}
