package eit.lacuna.imaging;

import eit.lacuna.interpolation.BodyModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Memo;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A mesh at conductivity 1; all pipelines that derive from one another share it, and the sums over
 * its bounds.
 */
final class Model {
  final Object name;
  final Optional<Simulation> simulation;
  private final Supplier<Sensitivity> sensitivity;
  private final Memo<List<Object>, BoundSensitivity> sums = new Memo<>();
  private final Lazy<Bound> usual = new Lazy<>();

  private final Memo<Optional<Region>, List<BodyModel.Patch>> patches = new Memo<>();

  Model(Object name, Supplier<Sensitivity> sensitivity, Optional<Simulation> simulation) {
    this.name = name;
    this.sensitivity = sensitivity;
    this.simulation = simulation;
  }

  Sensitivity sensitivity() {
    return sensitivity.get();
  }

  Bound usualBound() {
    return usual.get(() -> Bound.usualFor(sensitivity().mesh()));
  }

  /** What interpolation may ask, given the user's bound if there is one. */
  BodyModel body(Optional<Bound> given, boolean tapered, boolean systematicErrors) {
    return new BodyModel() {
      @Override
      public boolean hasSystematicErrors() {
        return systematicErrors;
      }

      @Override
      public BoundSensitivity bound() {
        return over(given.orElseGet(Model.this::usualBound).region(), tapered);
      }

      @Override
      public boolean isBoundGiven() {
        return given.isPresent();
      }

      @Override
      public List<Patch> patches() {
        given.ifPresent(unused -> bound()); // Refuses an empty one.
        Optional<Region> region = given.map(Bound::region);
        return patches.get(
            region,
            () ->
                Patchwork.of(
                    sensitivity(), region.orElse(Region.everywhere()).cells(sensitivity().mesh())));
      }

      @Override
      public <T> Optional<T> unwrap(Class<T> type) {
        return Optional.<Object>of(sensitivity()).filter(type::isInstance).map(type::cast);
      }

      @Override
      public MeasurementMatrix drift() {
        return new MeasurementMatrix(sensitivity().derivative(cell -> 1));
      }
    };
  }

  BoundSensitivity over(Region region, boolean tapered) {
    try {
      return sums.get(
          List.of(region, tapered),
          () ->
              tapered
                  ? sensitivity().taperedOver(region)
                  : simulation
                      .map(shared -> shared.bound(region))
                      .orElseGet(() -> sensitivity().over(region)));
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }
}
