package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Parallel;
import eit.lacuna.numerics.PivotedCholesky;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * One distribution for sound frames, and how far each electrode and channel of a frame departs from
 * it.
 */
final class Hypothesis {
  /** More channels of one electrode cost much time and add little. */
  private static final int MOST_TESTED = 64;

  /** A sound electrode's values may all be off by a common factor of about this much. */
  private static final double HARMLESS_GAIN = 0.01;

  /** One number scatters more than the mean of many, so its square counts for less. */
  private static final double GAIN_WEIGHT = 0.25;

  /**
   * A linear prediction may be off by this share of the change that it predicts. The channels of
   * one electrode may change twice as much as the mean one.
   */
  private static final double NONLINEAR = 0.02;

  /** Larger deviations say nothing of how much the body has changed. */
  private static final double LARGEST_CHANGE = 0.4;

  private final Wiring wiring;
  private final Coordinates coordinates;
  private final Gaussian predicting;
  private final Gaussian judging;
  private final Memo<BitSet, Gaussian.Given> conditionals = new Memo<>();
  private final Memo<BitSet, Tests> tests = new Memo<>();

  /**
   * A hypothesis from two distributions, which may be the same.
   *
   * @param predicting says what an electrode's values should be, given all others
   * @param judging says how far they may be from that
   */
  Hypothesis(Signals signals, Gaussian predicting, Gaussian judging) {
    wiring = signals.wiring;
    coordinates = signals.coordinates;
    this.predicting = predicting;
    this.judging = judging;
  }

  /** A frame with some faults set aside. */
  final class View {
    final Faults faults;
    final Gaussian.Fit fit;
    private final double[] frame;
    private final Gaussian.Given given;
    private double @Nullable [] departures;

    private View(double[] frame, Faults faults) {
      this.frame = frame;
      this.faults = faults;
      given =
          conditionals.get(
              faults.electrodes(), () -> predicting.without(absent(faults.electrodes())));
      fit = given.complete(frame, faults.singles());
    }

    /** The same frame with other faults set aside. */
    View instead(Faults others) {
      return new View(frame, others);
    }

    Wiring wiring() {
      return wiring;
    }

    /**
     * An electrode's squared departure per value: about 1 if it is sound, NaN if it has no values.
     */
    double[] electrodes() {
      if (departures == null) {
        Tests own = testsOf(faults.electrodes(), given);
        departures = new double[wiring.electrodes];
        double change = 0;
        for (int c = 0; c < fit.values.length; c++) {
          change += given.absent.get(c) ? 0 : Math.min(LARGEST_CHANGE, Math.abs(fit.values[c]));
        }
        double bent = 2 * NONLINEAR * change / (fit.values.length - given.absent.cardinality());
        Arrays.setAll(departures, e -> own.electrodes.get(e).departure(fit.score, bent));
      }
      return departures;
    }

    int tested(int electrode) {
      return testsOf(faults.electrodes(), given).electrodes.get(electrode).channels.length;
    }

    /** Each channel's squared departure. */
    double[] channels() {
      double[] allowed = testsOf(faults.electrodes(), given).variances;
      double[] squares = new double[allowed.length];
      for (int c = 0; c < squares.length; c++) {
        double miss = fit.score[c] / given.precision(c);
        double bent = NONLINEAR * (fit.values[c] - miss);
        squares[c] = miss * miss / (allowed[c] + bent * bent);
      }
      return squares;
    }

    /** By how much all electrodes depart more than expected, as when the whole frame is noisy. */
    double scale() {
      double median = Robust.median(Arrays.stream(electrodes()));
      return median > 1 ? median : 1;
    }

    /**
     * −2 log likelihood. The values that are set aside have a mean and a variance of their own, and
     * all variances of the rest may be larger by a common factor.
     */
    double cost() {
      double cost =
          given.logDeterminant
              + (fit.surprise() > 1 ? fit.used * (1 + Math.log(fit.surprise())) : fit.distance);
      double sum = 0;
      double squares = 0;
      double expected = 0;
      int count = 0;
      BitSet aside = Sets.minus(wiring.spoilt(faults), wiring.unjudged);
      for (int c = aside.nextSetBit(0); c >= 0; c = aside.nextSetBit(c + 1)) {
        cost -= given.absent.get(c) ? 0 : Math.log(given.variance(c));
        if (Double.isFinite(frame[c])) {
          double miss = frame[c] - fit.values[c];
          sum += miss * Math.signum(coordinates.gain(c));
          squares += miss * miss;
          expected += given.variance(c);
          count++;
        }
      }
      if (count == 0) {
        return cost;
      }
      double common = sum * sum / count;
      double variance = Math.max(expected, squares - (count > 1 ? common : 0)) / count;
      return cost + count * (1 + Math.log(variance)) + Math.log(Math.max(1, common / variance));
    }
  }

  View view(double[] frame, Faults faults) {
    return new View(frame, faults);
  }

  private BitSet absent(BitSet electrodes) {
    return Sets.union(wiring.unjudged, wiring.on(electrodes));
  }

  private Tests testsOf(BitSet electrodes, Gaussian.Given given) {
    return tests.get(electrodes, () -> new Tests(given));
  }

  /**
   * The values of an electrode miss their prediction by δ = Λ_ee⁻¹ (Λ y)_e. Its departure is δᵀ
   * Λ⁰_ee δ, with the precision Λ⁰ of the judging distribution, or that of the gain common to δ.
   */
  private final class Tests {
    final List<Test> electrodes;
    final double[] variances = new double[wiring.size];

    Tests(Gaussian.Given given) {
      Gaussian.Given judge = judging.equals(predicting) ? given : judging.without(given.absent);
      electrodes =
          Parallel.map(
              IntStream.range(0, wiring.electrodes).boxed().toList(),
              e -> new Test(wiring.channelsOf(e, given.absent), given, judge));
      Arrays.setAll(variances, c -> given.absent.get(c) ? Double.NaN : judge.variance(c));
    }
  }

  private final class Test {
    final int[] channels;
    private final Matrix form;
    private final double[] gain;
    private final double totalPrecision;

    Test(int[] all, Gaussian.Given given, Gaussian.Given judge) {
      channels = Arrays.stream(Robust.spread(all.length, MOST_TESTED)).map(i -> all[i]).toArray();
      int size = channels.length;
      Matrix own = given.precision(channels);
      Matrix inverse =
          Subspace.inverseRoot(new PivotedCholesky(size, own::get, 0), size).transpose().gram();
      Matrix allowed = judge.equals(given) ? own : judge.precision(channels);
      form = judge.equals(given) ? inverse : inverse.times(allowed).times(inverse);
      double[] direction = Arrays.stream(channels).mapToDouble(coordinates::gain).toArray();
      double[] weights = allowed.times(direction);
      totalPrecision = allowed.trace();
      double precision = IntStream.range(0, size).mapToDouble(i -> weights[i] * direction[i]).sum();
      gain =
          MathArrays.scale(
              precision > 0 ? 1 / Math.sqrt(precision + Math.pow(precision * HARMLESS_GAIN, 2)) : 0,
              inverse.times(weights));
    }

    /** The prediction may be off by a further error, which is the same in size on all channels. */
    double departure(double[] score, double further) {
      double[] part = new double[channels.length];
      for (int i = 0; i < part.length; i++) {
        part[i] = score[channels[i]];
      }
      double[] product = form.transposeTimes(part);
      double squares = 0;
      double common = 0;
      for (int i = 0; i < part.length; i++) {
        squares += product[i] * part[i];
        common += gain[i] * part[i];
      }
      return Math.max(
          squares / (part.length + further * further * totalPrecision),
          GAIN_WEIGHT * common * common);
    }
  }
}
