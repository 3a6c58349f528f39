package eit.lacuna.repair;

/** Why values are taken for spoilt, or are suspected. */
public enum Evidence {
  /** Values that must be equal in any body are not. */
  RECIPROCITY("broken reciprocity"),
  /** The values jump from frame to frame, each by itself, far more than the other channels'. */
  NOISE("noise"),
  /** The values are exactly 0. */
  ZEROS("zeros"),
  /** The values are missing or not finite. */
  NO_VALUES("no values"),
  /** Strong and weak channels have one size. */
  SATURATION("saturation"),
  /** The values repeat exactly while the others move. */
  STANDSTILL("values stand still"),
  /** The values are those of two electrodes that have changed places. */
  SWAP("swapped leads"),
  /** Too little of the frame is sound. */
  LOST_FRAME("lost frame"),
  /** The user has said so. */
  STATED("stated"),
  /** Only a suspicion: one electrode's values change by a common factor, reciprocals alike. */
  GAIN("a change of its gain, which obeys reciprocity"),
  /** Only a suspicion: reciprocity is broken, but always alike, as by a device's calibration. */
  CALIBRATION("a constant break of reciprocity, which may cancel in a difference"),
  /** Only a suspicion: half of an electrode's values are always noisy, and the other half sound. */
  ONE_SIDED("noise only while it drives, or only while it measures, as from an amplifier"),
  /** Only a suspicion: the values jump, but briefly or together, as if an object moved nearby. */
  RESTLESS("restless values, with no reciprocals to check them");

  private final String words;

  Evidence(String words) {
    this.words = words;
  }

  /** As the list of faults has it. */
  @Override
  public String toString() {
    return words;
  }
}
