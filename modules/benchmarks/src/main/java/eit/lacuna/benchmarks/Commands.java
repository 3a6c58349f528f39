package eit.lacuna.benchmarks;

import org.apache.commons.lang3.StringUtils;

/**
 * Lacuna's commands, each named after what it writes. Some are timed, and some make {@link Inputs}.
 */
final class Commands {
  /** A proof's region is about a third of the tank. */
  private static final String TABLE =
      """
      empty-48.csv        | lacuna simulate --mesh @48.msh
      empty-72.csv        | lacuna simulate --mesh @72.msh
      ball-48.csv         | lacuna simulate --mesh @48.msh --inclusion=0.3,0.2,1,0.25=2
      ball-72.csv         | lacuna simulate --mesh @72.msh --inclusion=0.3,0.2,1,0.25=2
      bayesian.csv        | LACUNA_JAVA_OPTS=-Xmx3500m lacuna interpolate @ball-#.csv --reference @empty-#.csv --mesh @#.msh --method bayesian
      empty.csv           | lacuna simulate --electrodes 32 --coverage 0.5
      four.csv            | lacuna simulate --electrodes 32 --coverage 0.5 --inclusion=0.5,0.3,0.25=100 --inclusion=-0.4,0.4,0.15=0.01 --inclusion=-0.3,-0.4,0.3=0.01 --inclusion=0.4,-0.5,0.12=100
      shapes              | lacuna reconstruct @four.csv --reference @empty.csv --electrodes 32 --coverage 0.5 --method shapes
      balls.csv           | lacuna simulate --mesh @48.msh --inclusion=0.3,0.2,1,0.3=100 --inclusion=-0.4,-0.2,0.8,0.25=0.01
      shapes-3d           | lacuna reconstruct @balls.csv --reference @empty-48.csv --mesh @48.msh --method shapes
      kuopio              | lacuna reconstruct @data/kuopio2023/data#.mat --reference @data/kuopio2023/ref.mat --coverage=0.5 --first-electrode=90 --method shapes
      U.csv               | lacuna simulate --mesh @large.msh --contact-impedance 0.01
      reproduce           | lacuna reproduce
      reproduce-cold      | LACUNA_CACHE="$OUT/cache" LACUNA_JAVA_OPTS=-Xmx2g lacuna reproduce
      repaired.get        | LACUNA_JAVA_OPTS=-Xmx256m lacuna repair @#.get
      coarse.csv          | lacuna simulate --mesh @disk.geo --inclusion=0.1,0.4,0.25=2 --inclusion=-0.4,-0.37,0.12=2 --inclusion=0.45,-0.33,0.12=2 --noise-of-difference=0.001 --difference
      proof               | lacuna certify @coarse.csv --mesh @disk.geo --contrast=2,3 --noise=0.0015 --feature=0.1 --raster=256
      fine.csv            | lacuna simulate --electrodes 32 --inclusion=0.1,0.4,0.25=2 --inclusion=-0.4,-0.37,0.12=2 --inclusion=0.45,-0.33,0.12=2 --noise-of-difference=0.001 --difference
      fine-proof          | lacuna certify @fine.csv --electrodes 32 --contrast=2,3 --noise=0.0015 --feature=0.1 --raster=256
      compact.csv         | lacuna simulate --electrodes 16 --coverage 0.4545 --inclusion=0.1,0.4,0.22=1000 --inclusion=-0.35,-0.3,0.17=1000 --noise-of-difference=0.01 --difference
      compact-proof       | lacuna certify @compact.csv --electrodes 16 --coverage 0.4545 --radius=0.9 --contrast=100,10000 --noise=0.02 --feature=0.15 --slenderness=2
      one-frame           | lacuna reconstruct examples/control_obj.csv --reference examples/control_ref.csv
      iirc                | lacuna reconstruct @data/iirc_data_2006.mat:v_rotate --reference @data/iirc_data_2006.mat:v_reference
      series.npy          | lacuna interpolate @rod-#.csv --reference @water-#.csv
      series-noisy.npy    | lacuna interpolate @noisy.csv --reference @water-16.csv
      series-bayesian.npy | lacuna interpolate @rod-#.csv --reference @water-#.csv --method bayesian
      series-dbar         | lacuna reconstruct @rod-#.csv --reference @water-#.csv --method dbar
      S.csv               | LACUNA_JAVA_OPTS=-Xmx14g lacuna sensitivity --mesh @#.msh
      """;

  private Commands() {}

  /** The line that writes into a folder. A second word after the name takes the place of #. */
  static String line(String name, String folder) {
    String[] words = name.split(" ", -1);
    String row =
        TABLE.lines().filter(line -> line.startsWith(words[0] + " ")).findFirst().orElseThrow();
    String command = StringUtils.substringAfter(row, "| ").replace("#", words[words.length - 1]);
    return command + " --force --out \"" + folder + "/" + words[0] + "\"";
  }
}
