package eit.lacuna.completion;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;

/** Definition 3.1. */
public final class Linear implements CompletionMethod {
  @Override
  public Description description() {
    return Description.of(
            "linear", "The paper's baseline: each diagonal entry is the mean of its neighbours.")
        .needing(Need.ADJACENT_ENTRIES, Need.NO_OTHER_GAPS);
  }

  @Override
  public Prepared<Estimate> prepare(Problem problem, Settings settings) {
    return (observed, context) ->
        Estimate.of(new LinearInterpolation().complete(observed.knownEntries()));
  }
}
