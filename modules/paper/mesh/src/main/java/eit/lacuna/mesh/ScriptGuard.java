package eit.lacuna.mesh;

import eit.lacuna.mesh.ScriptText.Token;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses a Gmsh script if it, or a file that it reads, could run a program or write a file.
 *
 * <p>The words are those of Gmsh's grammar, {@code Gmsh.y}. Comments and strings are harmless only
 * where Gmsh reads them as such. It skips a branch by searching for the closing word, and repeats a
 * loop by seeking to the start of a line, and either can land inside one. So a script is read from
 * every place where Gmsh might land.
 */
final class ScriptGuard {
  /** These act if a string follows, and may also name variables. */
  private static final Set<String> COMMANDS =
      Set.of(
          "System",
          "SystemCall",
          "NonBlockingSystemCall",
          "Save",
          "Print",
          "CreateDir",
          "DeleteFile",
          "RenameFile");

  /** These count wherever they stand. The last two compute a name, which could be any command's. */
  private static final Set<String> KEYWORDS =
      Set.of(
          "OnelabRun",
          "Plugin",
          "ExternalProcess",
          "AutomaticMeshSizeField",
          "StringToName",
          "S2N");

  /** Options that name a program, or a file that Gmsh writes. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(Executable|Name|Extension|RemoteLogin)\\d|\\w+(Interpreter|FileName)|\\w*Command(Line)?|SocketName|TextEditor");

  private static final Set<String> READERS = Set.of("Include", "Merge", "MergeWithBoundingBox");

  /** Merging such a file starts a solver, an interpreter or gunzip. */
  private static final Pattern PROGRAM = Pattern.compile("(?is).*\\.(py|m|exe|pro|gz)");

  /** Gmsh merges a file as a script, unless it knows its extension or its first word. */
  private static final Set<String> GEOMETRY =
      Set.of(
          "brep stl STL iges IGES igs IGS step STEP stp STP unv UNV vtk VTK mesh MESH med MED ply PLY"
              .split(" ", -1));

  private static final Pattern END_OF_A_SKIP = Pattern.compile("EndIf|ElseIf|Else|EndFor|Return");

  /** Gmsh notes the place of the next line after these, or goes on elsewhere after this line. */
  private static final Set<String> MARKS = Set.of("For", "Macro", "Function");

  private static final Set<String> JUMPS = Set.of("EndFor", "Return", "Call");

  /** What may follow a jump on its line: whole statements that read no file, and a comment. */
  private static final Pattern WHOLE =
      Pattern.compile(
          "(?d)((?:(?!Include|Merge)[^\"'/]|/(?![/*])|\"[^\"]{0,999}\")*+)(?://.*|/\\*(?:(?!\\*/).)*+\\*/\\s*)?\\s*");

  /** Gmsh reads a longer line in pieces, and could seek to any of them. */
  private static final int LONGEST_LINE = 8000;

  /** The places in each script where a token has been judged. */
  private final Map<ScriptText, BitSet> judged = new LinkedHashMap<>();

  /** Where loops begin. If one ends in another file, Gmsh seeks to that place in the wrong file. */
  private final BitSet loops = new BitSet();

  private final Set<List<Object>> files = new HashSet<>();

  private ScriptGuard() {}

  /**
   * Refuses a script with its file and line, unless it is harmless.
   *
   * @param content what Gmsh will read as that file
   */
  static void requireHarmless(Path file, byte[] content) throws IOException {
    var guard = new ScriptGuard();
    var script = new ScriptText(file, content);
    guard.read(script);
    guard.follow(Path.of(file + ".opt"), true, file.toString());
    for (int before = 0; before < guard.loops.cardinality() + guard.judged.size(); ) {
      before = guard.loops.cardinality() + guard.judged.size();
      for (ScriptText each : List.copyOf(guard.judged.keySet())) {
        for (int place : guard.loops.stream().toArray()) {
          guard.readFrom(each, place);
        }
      }
    }
  }

  private void read(ScriptText script) throws IOException {
    readFrom(script, 0);
    for (MatchResult word : END_OF_A_SKIP.matcher(script.text).results().toList()) {
      readFrom(script, word.end());
    }
  }

  private void readFrom(ScriptText script, int place) throws IOException {
    BitSet done = judged.computeIfAbsent(script, unused -> new BitSet());
    var open = new ArrayDeque<>(List.of(script.from(place)));
    while (!open.isEmpty()) {
      Token token = open.pop();
      if (!token.is("") && !done.get(token.start())) {
        done.set(token.start());
        Token next = script.after(token);
        judge(script, token, next);
        if (script.text.substring(token.end(), next.start()).contains("\n")
            || next.text().contains("\n")) {
          open.push(script.from(script.nextLine(token.end())));
        }
        open.push(next);
      }
    }
  }

  private void judge(ScriptText script, Token token, Token next) throws IOException {
    String word = token.text();
    boolean takesText = next.text().matches("(?s)[\"'A-Za-z_].*");
    if (KEYWORDS.contains(word)
        || (COMMANDS.contains(word) && takesText)
        || (token.is("Solver") && next.is("."))) {
      throw refusal(script.placeOf(token), word + " could run a program or write a file");
    } else if (token.is(".")
        && OPTION.matcher(next.text()).matches()
        && script.after(next).is("=")) {
      throw refusal(
          script.placeOf(token),
          "the option " + next.text() + " could run a program or write a file");
    } else if (token.is("Printf") && script.after(script.closing(token)).is(">")) {
      throw refusal(script.placeOf(token), "Printf writes to a file");
    } else if (MARKS.contains(word)) {
      int body = requireShortLines(script, token, script.closing(token));
      loops.set(body, loops.get(body) || token.is("For"));
    } else if (JUMPS.contains(word)) {
      requireWholeLine(script, token, token.is("Call") ? endOf(script, token) : token);
    } else if (READERS.contains(word) && takesText) {
      if (!next.text().matches("([\"'])[^\\\\\\x00]*\\1") || !script.after(next).is(";")) {
        throw refusal(
            script.placeOf(token),
            word + " is given no plain name in quotes, so what it reads cannot be checked");
      }
      requireWholeLine(script, token, script.after(next));
      byte[] name =
          next.text().substring(1, next.text().length() - 1).getBytes(StandardCharsets.ISO_8859_1);
      if (!Arrays.equals(
          name, new String(name, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8))) {
        throw refusal(
            script.placeOf(token),
            "this file's name is not in UTF-8, so the file cannot be checked");
      }
      follow(
          script.file.resolveSibling(new String(name, StandardCharsets.UTF_8)),
          !token.is("Include"),
          script.placeOf(token));
    }
  }

  /** A file that is missing is left for Gmsh to report. Merging one merges its options too. */
  private void follow(Path file, boolean merges, String place) throws IOException {
    if (!Files.exists(file)) {
      return;
    } else if (!Files.isRegularFile(file)) {
      throw refusal(place, file + " is no plain file, so it cannot be checked");
    } else if (merges && PROGRAM.matcher(file.toString()).matches()) {
      throw refusal(place, "merging " + file + " starts a program");
    } else if (!files.add(
        List.of(
            file.toAbsolutePath().resolveSibling(".").toRealPath(),
            String.valueOf(file.getFileName()),
            merges))) {
      return;
    }
    boolean isData =
        GEOMETRY.stream().anyMatch(extension -> file.toString().endsWith("." + extension))
            || Texts.head(file, 11).matches("\\$(Mesh|Post)Format");
    if (!merges || !isData) {
      read(new ScriptText(file, Files.readAllBytes(file)));
    }
    if (merges) {
      follow(Path.of(file + ".opt"), true, place);
    }
  }

  private static Token endOf(ScriptText script, Token first) {
    Token last = first;
    while (!last.is(";") && !last.is("")) {
      last = script.after(last);
    }
    return last;
  }

  /** Else the rest of the line and the text that Gmsh reads next could make a command together. */
  private static void requireWholeLine(ScriptText script, Token first, Token last) {
    Matcher rest =
        WHOLE.matcher(script.text).region(last.end(), requireShortLines(script, first, last));
    if (!rest.matches()
        || !rest.group(1).matches("(?s)(.*(;|EndIf|EndFor|Return))?\\s*")
        || rest.group().matches("(?s).*(\\x00|\\r[^\\n]).*")) {
      throw refusal(
          script.placeOf(first),
          "what follows " + first.text() + " needs a line of its own to be checked");
    }
  }

  /** Returns where the line after the statement begins. */
  private static int requireShortLines(ScriptText script, Token first, Token last) {
    int end = script.nextLine(last.end());
    if (end - script.text.lastIndexOf('\n', first.start()) > LONGEST_LINE) {
      throw refusal(script.placeOf(first), "this line is too long to be checked");
    }
    return end;
  }

  private static BadInputException refusal(String place, String problem) {
    return new BadInputException(
        place, problem, "Change that line or, if you trust the script, add ‹allow-commands›.");
  }
}
