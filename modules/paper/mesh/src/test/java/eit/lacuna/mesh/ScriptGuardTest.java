package eit.lacuna.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each script would make the file {@code ran}, which the real Gmsh shows once it is allowed to. */
class ScriptGuardTest {
  private static final String RUN = "SystemCall \"touch @/ran\";";

  @TempDir Path folder;

  private Mesh load(boolean allowed, String script, String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      write(namesAndTexts[i], namesAndTexts[i + 1] + "\n");
    }
    return new Mesher(Gmsh.fromEnvironment(), folder.resolve("cache"))
        .allowingCommands(allowed)
        .load(write("main.geo", "h = 0.5;\n" + script + "\n" + Square.GEO + "\n"), Notices.NONE);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text.replace("@", folder.toString()));
  }

  private void assertRefusedThoughItWouldAct(String place, String script, String... files)
      throws IOException {
    assertThatThrownBy(() -> load(false, script, files))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, "allow-commands");
    assertThat(folder.resolve("ran")).doesNotExist();
    try {
      load(true, script, files);
    } catch (BadInputException gmshComplains) {
      assertThat(gmshComplains).hasMessageNotContaining("allow-commands");
    }
    assertThat(folder.resolve("ran")).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        RUN,
        "System /* c */ 'touch @/ran';",
        "x = 1; SystemCall StrCat(\"touch \", \"@/ran\");",
        "StringToName[StrCat(\"Sys\", \"tem\")] \"touch @/ran\";",
        "Printf(\"a\") > \"ran\";",
        "Printf(\"%g ;\", (1 > 2))\n>> \"ran\";",
        "CreateDir \"ran\";",
        "Mesh.Format = 1; Point(99) = {0, 0, 0}; Save \"ran\";",
        "s = \"//\"; " + RUN,
        "If (0) s = \" EndIf SystemCall 'touch @/ran'; //\";\nEndIf",
      })
  void whatActsIsRefusedWithItsLine(String script) throws IOException {
    assertRefusedThoughItWouldAct("main.geo, line 2", script);
  }

  @Test
  void aLoopCanLandInAComment() throws IOException {
    assertRefusedThoughItWouldAct(
        "main.geo, line 3", "For i In {1:2} /*\n" + RUN + " // */\nEndFor");
  }

  @Test
  void includedAndMergedFilesAreRead() throws IOException {
    assertRefusedThoughItWouldAct(
        "deep.txt, line 2",
        "Include \"a/b.geo\";",
        "a/b.geo",
        "Merge \"deep.txt\";",
        "a/deep.txt",
        "\n" + RUN);
  }

  @Test
  void soAreTheOptionsBesideAScript() throws IOException {
    assertRefusedThoughItWouldAct("main.geo.opt, line 1", "", "main.geo.opt", RUN);
  }

  @Test
  void aComputedNameIsRefused() throws IOException {
    assertRefusedThoughItWouldAct(
        "main.geo, line 2", "Include StrCat(\"b\", \".geo\");", "b.geo", RUN);
  }

  @Test
  void aCommandCanBeSplitOverTwoFiles() throws IOException {
    assertRefusedThoughItWouldAct(
        "main.geo, line 2", "Include \"b.geo\"; SystemCall\n;", "b.geo", "\"touch @/ran\";");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NonBlockingSystemCall \"true\";",
        "OnelabRun(\"a\", \"true\");",
        "Print \"a.png\";",
        "Save View[0] \"a.pos\";",
        "Field[1] = ExternalProcess;",
        "Field[1].CommandLine = \"true\";",
        "Plugin(CutPlane).Run;",
        "Solver.AutoMesh = 2;",
        "Solver[0].Executable0 = \"true\";",
        "General.ErrorFileName = \"a\";",
        "Merge \"tool.py\";",
        "Merge \"mesh.gz\";",
        "Include \".\";"
      })
  void theGrammarsOtherWaysAreRefusedToo(String script) {
    assertThatThrownBy(() -> load(false, script, "tool.py", "", "mesh.gz", ""))
        .hasMessageContainingAll("main.geo, line 2", "allow-commands");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// Save \"a.msh\"; and Bob's SystemCall \"true\";",
        "/* A System of electrodes.\nSave \"a.msh\";\nPlugin(A).Run; */",
        "name = \"SystemCall 'true';\"; Mesh.SaveAll = 0;",
        "Save = 1; System = Save + 1; If (System > Save) Printf(\"%g > 0\", System > 1); EndIf",
        "For i In {1:2}\n// Return to the start.\nx~{i} = i;\nEndFor // Save \"a.msh\";",
        "Macro Twice\ny = 2;\nReturn\nCall Twice; z = h / 2;",
        "stem = StrPrefix(General.FileName);",
        "If (1)\nInclude \"size.geo\"; /* sizes */\nEndIf",
        "Merge \"size.geo\"; // sizes"
      })
  void anOrdinaryScriptNeedsNoLeave(String script) throws IOException {
    assertThat(load(false, script, "size.geo", "k = 1;\n// Save \"a.msh\";").cellCount())
        .isPositive();
  }

  @Test
  void norDoOurOwnOrOneThatIncludesItself() throws IOException {
    Path loop = write("a/loop.geo", "If (0)\nInclude \"../a/loop.geo\";\nEndIf\n");
    try (Stream<Path> ours = Files.list(Reference.projectRoot().resolve("meshes"))) {
      assertThat(Stream.concat(Stream.of(loop), ours.filter(Mesher::isScript)))
          .hasSizeGreaterThan(2)
          .allSatisfy(file -> ScriptGuard.requireHarmless(file, Files.readAllBytes(file)));
    }
  }
}
