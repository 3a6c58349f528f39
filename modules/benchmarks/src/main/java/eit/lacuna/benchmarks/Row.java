package eit.lacuna.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/**
 * A row of docs/performance.md.
 *
 * @param bar empty, or ≤ or ≥ and a number
 * @param figure one of the {@link Figures}, or the quotient of several
 */
record Row(String id, String bar, String figure, String work) {
  /**
   * The 13.9 million are the entries of CHOLMOD's factor in the peer's own figures. Nested
   * dissection in 3D needs n^(4/3) entries and n² operations as n grows large.
   */
  private static final String TABLE =
      """
      cholmod                |         | cholmod                                        | Octave's chol on the large mesh, ordering included (s)
      factor                 |         | call factor                                    | Our factorisation, ordering included (s)
      factor-ratio           | ≤ 1     | call factor / cholmod                          | … over the time of Octave's chol
      fill                   | ≤ 1.2   | entries / 13.9e6                               | … stored entries over 13.9 million
      fill-ratio             |         | entries / octave entries                       | … stored entries over those of Octave's chol here
      u-ratio                | ≤ 1.15  | call measurements / cholmod                    | U on the large mesh, over the time of Octave's chol
      u-error                | ≤ 1e-8  | from-eidors                                    | … relative distance from EIDORS's U
      sensitivities          | ≤ 0.6   | call-in-100m sensitivities                     | U and all sensitivities on the small mesh, in a 100 MB heap (s)
      beta                   |         | beta-per-pixel / 1e-6                          | β per pixel, m = 72, 3D (µs)
      beta-ratio             | ≥ 100   | call one-dense-beta / beta-per-pixel           | … times faster than the dense recipe
      frame                  | ≤ 5     | call disk frame 32 / 1e-6                      | Prepared interpolation, m = 32 (µs per frame)
      frame-ratio            |         | call literal-frame / call disk frame 32        | … times faster than Remark 3.5 as printed, also prepared
      frame-growth           | ≤ 2.2   | exponent-in-m disk frame                       | … exponent in m from 16 to 256
      preparation-growth     |         | exponent-in-m disk preparation                 | Preparing it, exponent in m
      sum-growth             |         | exponent-in-m disk sum                         | S_B, exponent in m
      sum-pixel-growth       |         | exponent-in-pixels sum                         | S_B, exponent in the number of pixels
      frame-rate             | ≥ 500   | 1 / call image                                 | Interpolation and β, m = 32, over 6,000 pixels (frames per s)
      bayesian-preparation   | ≤ 3     | call bayesian preparation                      | Bayesian interpolation, m = 32: preparing, with the first frame (s)
      bayesian-rate          | ≥ 1000  | 1 / call bayesian even                         | … with independent noise (frames per s)
      bayesian-cautious-rate | ≥ 1000  | 1 / call bayesian uneven                       | … from a device with systematic errors (frames per s)
      bayesian-48            | ≤ 30    | time bayesian.csv 48                           | … in 3D, m = 48, one frame, whole process (s)
      bayesian-72            | ≤ 15    | time bayesian.csv 72                           | … in 3D, m = 72, one frame, whole process (s)
      bayesian-memory        | ≤ 4     | memory bayesian.csv 72                         | … its peak resident memory (GB)
      shapes                 | ≤ 10    | time shapes                                    | the shapes method, four inclusions, m = 32, whole process (s)
      shapes-3d              |         | time shapes-3d                                 | … two balls in 3D, m = 48 (s)
      shapes-kuopio          | ≤ 2     | mean-of-four kuopio                            | … a Kuopio training target, the mean of four (s)
      simulate               | ≤ 4     | time U.csv                                     | lacuna simulate on the large mesh, whole process (s)
      reproduce-cold         | ≤ 240   | time reproduce-cold                            | lacuna reproduce with no cached mesh, 2 GB heap (s)
      repair-hour            | ≤ 20    | time repaired.get hour                         | lacuna repair, an hour at 50 frames a second, m = 16, 30 % spoilt, 256 MB heap (s)
      repair-growth          | ≤ 10    | time repaired.get ten / time repaired.get hour | … ten hours, over that time
      certify                | ≤ 5     | time proof                                     | lacuna certify, m = 32, on 8,000 cells, whole process (s)
      certify-check          | ≤ 2     | check proof                                    | … its check (s)
      certify-fine           | ≤ 5     | time fine-proof                                | The same on the default disk, of 37,000 cells (s)
      certify-fine-check     | ≤ 2     | check fine-proof                               | … its check (s)
      certify-compact        | ≤ 5     | time compact-proof                             | The same with 16 wide electrodes and a slenderness of 2 (s)
      certify-compact-check  | ≤ 2     | check compact-proof                            | … its check (s)
      python-start           | ≤ 1.5   | python-start                                   | Python: a process that imports lacuna and solves once (s)
      python-solve           | ≤ 10    | python solve / 1e-3                            | A further solve, m = 16, on 8,000 cells (ms)
      python-java            | ≤ 1.2   | python solve / call solve                      | … over the time in Java
      python-scipy           | ≥ 2     | python peer-solve / python solve               | … times faster than SciPy's sparse LU
      python-growth          | ≤ 1.05  | python growth                                  | … peak memory after 10,000 more, over that before
      python-jacobian        |         | python jacobian / 1e-3                         | A solve with its Jacobian (ms)
      python-jacobian-scipy  | ≥ 2     | python peer-jacobian / python jacobian         | … times faster than SciPy's
      python-error           | ≤ 1e-8  | python distance                                | … relative distance from SciPy's
      one-frame              |         | time one-frame                                 | lacuna reconstruct, one frame to a picture (s)
      rod                    |         | time iirc                                      | lacuna reconstruct, the 100 IIRC frames with pictures (s)
      series                 | ≤ 40    | time series.npy 16                             | lacuna interpolate, 1,000 frames, m = 16 (s)
      series-bayesian        | ≤ 3.5   | time series-bayesian.npy 16                    | … with --method bayesian (s)
      series-dbar            | ≤ 15    | time series-dbar 16                            | lacuna reconstruct --method dbar on those frames (s)
      series-noisy           | ≤ 40    | time series-noisy.npy                          | lacuna interpolate, those frames with 0.5 % noise, so that objects are fitted (s)
      series-32              |         | time series.npy 32                             | lacuna interpolate, 1,000 frames, m = 32 (s)
      series-32-bayesian     |         | time series-bayesian.npy 32                    | … with --method bayesian (s)
      series-32-dbar         |         | time series-dbar 32                            | lacuna reconstruct --method dbar on those frames (s)
      reproduce              |         | time reproduce                                 | lacuna reproduce, with cached meshes (s)
      reproduce-memory       | ≤ 2     | memory reproduce                               | … its peak resident memory (GB)
      huge-time              |         | time S.csv huge                                | lacuna sensitivity on 2.5 million tetrahedra, whole process (s)
      huge-memory            | ≤ 16    | memory S.csv huge                              | … peak resident memory (GB)
      time-growth            | ≤ 2     | exponent-in-nodes time S.csv                   | … exponent of time in the nodes, from a tenth of that size
      memory-growth          | ≤ 1.333 | exponent-in-nodes memory S.csv                 | … exponent of resident memory
      """;

  static List<Row> all() {
    return TABLE
        .lines()
        .map(line -> line.split(" *\\| *", -1))
        .map(cells -> new Row(cells[0], cells[1], cells[2], cells[3]))
        .toList();
  }

  double measure() {
    return Stream.of(figure.split(" / ", -1))
        .mapToDouble(Figures::of)
        .reduce((a, b) -> a / b)
        .orElseThrow();
  }

  String verdict(double value) {
    if (bar.isEmpty() || Double.isNaN(value)) {
      return bar.isEmpty() ? "" : "not measured";
    }
    double limit = Double.parseDouble(bar.substring(1));
    return (bar.startsWith("≤") ? value <= limit : value >= limit) ? "yes" : "NO";
  }
}
