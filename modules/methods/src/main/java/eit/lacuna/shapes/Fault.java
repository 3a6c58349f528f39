package eit.lacuna.shapes;

import eit.lacuna.measurement.SparseRows;

/**
 * The ways in which a real device and tank differ from the model. Each has some patterns in the
 * values, whose amounts are unknown and have one standard deviation.
 *
 * <p>A gain error scales the difference; a change of a gain since the reference scales the whole
 * voltage. Those with patterns in all values come first, which {@link SparseRows} prefers.
 */
enum Fault {
  /** A change by the wall around one electrode, such as bubbles. */
  LINING(Scope.BODY, 2e-3, 1e-4),

  /** A smooth change of the background, as from temperature. */
  UNEVEN_BACKGROUND(Scope.BODY, 2e-3, 1e-3),

  /** An outline that nothing has shown, which acts as shifts of the electrodes that vary slowly. */
  OUTLINE(Scope.BODY, 0.1, 1e-3),

  /** Contacts that change all alike, and the same for the linings. */
  ALL_CONTACTS(Scope.ONCE, 0.01, 0.01),

  ALL_LININGS(Scope.ONCE, 0.01, 0.01),

  OVERALL_GAIN(Scope.ONCE, 0.02, 0.02),

  /** A uniform change of the background. */
  DRIFT(Scope.ONCE, 0.05, 0.05),
  DRIVE_GAIN(Scope.DRIVE, 0.01, 1e-4),
  DRIVE_CHANGE(Scope.DRIVE, 1e-4, 1e-6),
  SOURCE_GAIN(Scope.DRIVE, 0.02, 1e-4),
  SOURCE_CHANGE(Scope.DRIVE, 3e-4, 1e-6),
  CHANNEL_GAIN(Scope.CHANNEL, 0.01, 1e-4),
  CHANNEL_CHANGE(Scope.CHANNEL, 1e-4, 1e-6),

  /** A gain on one electrode's potential against the middle of the drive. */
  ELECTRODE_GAIN(Scope.CHANNEL, 0.01, 1e-4),

  /** A share of the drive's own voltage leaks into one electrode's potential. */
  COMMON_MODE(Scope.CHANNEL, 0.01, 1e-4),

  OFFSET(Scope.CHANNEL, 0.01, 1e-5),

  /** A change of one electrode's contact impedance. */
  CONTACT(Scope.BODY, 1e-3, 1e-5),

  /** An electrode lies a little towards a neighbour. This also covers a coarse mesh there. */
  POSITION(Scope.BODY, 0.01, 0.003);

  /** What a fault belongs to. One that occurs once shows nothing of its standard deviation. */
  enum Scope {
    DRIVE,
    CHANNEL,
    BODY,
    ONCE
  }

  final Scope scope;

  /** The standard deviation that is assumed at first, and the least that the data can make it. */
  final double usual;

  final double least;

  Fault(Scope scope, double usual, double least) {
    this.scope = scope;
    this.usual = usual;
    this.least = least;
  }
}
