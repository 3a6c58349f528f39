package eit.lacuna.formats;

import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The .ohm and .dat files of pyGIMLi and BERT, with one frame each. */
final class UnifiedFormat {
  private UnifiedFormat() {}

  /** Empty if the file is of another format. */
  static Optional<NumericArray> read(Path path, Notices notes) throws IOException {
    return UnifiedFile.read(path)
        .map(
            file -> {
              int width = file.names().size();
              NumericArray table =
                  NumericArray.rowMajor(
                      List.of(file.data().size(), width),
                      at -> file.data().get(at / width)[at % width],
                      null);
              return ElectrodeTable.read(
                  "the unified data format",
                  table.withColumnNames(file.names()),
                  file.electrodes().size(),
                  notes);
            });
  }
}
