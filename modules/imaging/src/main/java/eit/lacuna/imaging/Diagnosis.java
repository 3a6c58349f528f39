package eit.lacuna.imaging;

import eit.lacuna.formats.Table;
import eit.lacuna.reconstruction.ReconstructionMethod;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Watches the frames go by, and says what δ was and when the monotonicity test does not suit them.
 */
final class Diagnosis {
  private static final double INCONSISTENT = 0.12;
  private static final double INDEFINITE = 0.3;

  private final DoubleStream.Builder noiseLevels = DoubleStream.builder();
  private int inconsistent;
  private int indefinite;
  private int withoutReciprocals;

  void add(Imager.Result result) {
    noiseLevels.add(result.noiseLevel());
    inconsistent += result.reciprocityError() > INCONSISTENT ? 1 : 0;
    indefinite += result.indefiniteness() > INDEFINITE ? 1 : 0;
    withoutReciprocals += Double.isNaN(result.reciprocityError()) ? 1 : 0;
  }

  void report(ReconstructionMethod method, Consumer<String> notes) {
    if (!method.needsCompleteMatrix()) {
      return;
    }
    double[] levels = noiseLevels.build().sorted().toArray();
    String ofAll = " of " + levels.length + " frame(s)";
    notes.accept(
        "noise level δ: median "
            + Table.number(levels[levels.length / 2], 2)
            + (withoutReciprocals == levels.length
                ? " (no reciprocity error to estimate it from; --delta sets it)"
                : " (from the reciprocity error unless --delta sets it)"));
    if (inconsistent > 0) {
      notes.accept(
          "warning: reciprocity is off by over "
              + Math.round(100 * INCONSISTENT)
              + " % in "
              + inconsistent
              + ofAll
              + ", too inconsistent for the monotonicity test; try --method linearized");
    }
    if (indefinite > 0 && method.name().equals("monotonicity")) {
      notes.accept(
          "warning: the change looks indefinite (both signs) in "
              + indefinite
              + ofAll
              + ", which this test does not allow; try --method linearized or --method indefinite");
    }
  }
}
