package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** A user's shell, whose home has the real launcher installed over the classes under test. */
record Shell(Path home) {
  static Shell installedIn(Path home) throws IOException {
    Path lib = Files.createDirectories(home.resolve(".local/share/lacuna/lib"));
    var manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toASCIIString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(lib.resolve("all.jar")), manifest).close();
    var shell = new Shell(home);
    shell.command("lacuna", Files.readString(Reference.projectRoot().resolve("scripts/lacuna")));
    return shell;
  }

  /** Puts a script on the path. */
  void command(String name, String script) throws IOException {
    Path file = Files.createDirectories(home.resolve(".local/bin")).resolve(name);
    assertThat(Files.writeString(file, script).toFile().setExecutable(true)).isTrue();
  }

  /** Runs lines in the home folder, up to the first that fails. */
  Cli.Result run(String lines) throws IOException, InterruptedException {
    Path out = home.resolve(".out");
    Path err = home.resolve(".err");
    var builder =
        new ProcessBuilder("sh", "-ec", lines)
            .directory(home.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    Path jdk = Path.of(System.getProperty("java.home"));
    environment.put("HOME", home.toString());
    environment.put("JAVA_HOME", jdk.toString());
    environment.put(
        "PATH",
        home.resolve(".local/bin") + ":" + jdk.resolve("bin") + ":" + System.getenv("PATH"));
    environment.remove("LACUNA_PLUGINS");
    int status = builder.start().waitFor();
    return new Cli.Result(status, Files.readString(out), Files.readString(err));
  }
}
