package eit.lacuna.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Repair;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The comparison of the report on repairs, on a simulated breathing chest. */
class RemediesTest {
  private static final Mesh DISK = TestMeshes.disk(16, 16, 8);
  private static final Protocol ADJACENT = Protocol.adjacent(16);
  private static final Repair CHEST =
      Repair.of(
          RawFrames.of(ADJACENT, new BreathingChest(DISK, 200, 1).record(ADJACENT, 0.001, 1)));

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void oursBeatsEveryOtherRemedyAndItsErrorBarsHold(int electrodes) {
    var trial =
        new RepairTrial(
            CHEST,
            Spoiling.DETACHED,
            RepairTrial.When.SPELLS,
            electrodes,
            electrodes,
            Knowledge.NONE);
    assertThat(trial.found()).isGreaterThanOrEqualTo(electrodes <= 2 ? 60 : 57);
    assertThat(trial.flagged()).isZero();
    assertThat(trial.covered()).isBetween(88.0, 99.5);
    assertThat(trial.error(t -> trial.means)).isCloseTo(100, within(1e-9));
    assertThat(trial.error(t -> trial.truth[t])).isZero();
    ForwardModel disk = ForwardModel.of(Conductivity.uniform(DISK, 1), ElectrodeModel.SHUNT);
    List<Remedies.Score> scores =
        new Remedies(trial, new ChestImages(ADJACENT, Sensitivity.of(disk)))
            .scores(Pipeline.of("the disk", Sensitivity.of(disk)), disk.measurements());
    Remedies.Score ours = scores.get(Remedies.NAMES.indexOf("ours"));
    assertThat(trial.error(trial::ours)).isLessThan(10);
    assertThat(ours.share()).isLessThan(1);
    assertThat(scores.subList(0, 5)).allMatch(other -> other.image() > ours.image());
  }
}
