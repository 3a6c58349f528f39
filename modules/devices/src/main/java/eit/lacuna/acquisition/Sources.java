package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import java.util.List;
import java.util.Optional;

/**
 * Where a recording's frames and their reference are.
 *
 * @param data files and folders, which make one {@link eit.lacuna.formats.Series}
 * @param reference a file or folder; empty if the reference is among the data, or there is none
 * @param referenceFrames those of the reference, or else of the data, whose mean is subtracted;
 *     empty if the data are differences already
 */
public record Sources(
    List<DataSource> data,
    Optional<DataSource> reference,
    Optional<ReferenceFrames> referenceFrames) {
  /** A reference with no choice of frames stands for the mean of all. */
  public Sources {
    data = List.copyOf(data);
    referenceFrames = referenceFrames.or(() -> reference.map(unused -> ReferenceFrames.all()));
  }

  /** Absolute frames and their reference, each a file or {@code FILE:VARIABLE}. */
  public static Sources of(String data, String reference) {
    return new Sources(
        List.of(DataSource.parse(data)),
        Optional.of(DataSource.parse(reference)),
        Optional.empty());
  }
}
