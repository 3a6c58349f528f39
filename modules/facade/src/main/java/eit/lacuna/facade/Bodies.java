package eit.lacuna.facade;

import eit.lacuna.formats.ModelFile;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns settings, arrays and meshes into the bodies of {@link Model}s. */
final class Bodies {
  private static final List<String> OF_BODY =
      List.of("contact_impedance", "first_electrode", "clockwise");

  private Bodies() {}

  /** A model from its first description and the settings, some of which are its own. */
  static Model of(
      Settings settings, List<String> own, boolean isOpen, Function<Notices, Setup> start) {
    return Result.spelt(
        () -> {
          settings.requireAmong(Stream.concat(OF_BODY.stream(), own.stream()).toList());
          Logbook book = Result.book();
          Setup setup = start.apply(book);
          setup = settings.whole("electrodes").map(setup::electrodes).orElse(setup);
          setup = settings.number("coverage").map(setup::covering).orElse(setup);
          Optional<Double> first = settings.number("first_electrode");
          if (first.isPresent() || settings.flag("clockwise")) {
            setup = setup.turned(first.orElse(Double.NaN), settings.flag("clockwise"));
          }
          List<Double> contacts =
              Arrays.stream(settings.numbers("contact_impedance")).boxed().toList();
          if (!contacts.isEmpty()) {
            setup =
                setup.contacts(
                    contacts.size() == 1
                        ? new ElectrodeModel(contacts.get(0))
                        : ElectrodeModel.of(contacts));
          }
          boolean fine = settings.flag("fine");
          ReferenceModel body = fine ? setup.fineReference() : setup.reference();
          if (contacts.size() > 1 && contacts.size() != body.mesh().electrodes().size()) {
            throw settings.fault("contact_impedance", "Give one, or one for each electrode.");
          }
          Optional<Setup> coarse = fine ? Optional.empty() : Optional.of(setup);
          return new Model(setup.toString(), body, coarse, isOpen && !fine, book);
        });
  }

  static Setup on(String name, Mesh mesh) {
    return Setup.of(name, () -> new ModelFile(mesh, List.of(), Optional.empty()));
  }

  /** A body that no recording may change. */
  static Setup fixed(String name, ReferenceModel body) {
    List<Double> sigma =
        IntStream.range(0, body.mesh().cellCount()).mapToObj(body.background()::at).toList();
    return Setup.of(name, () -> new ModelFile(body.mesh(), List.of(), Optional.empty(), sigma))
        .contacts(body.electrodes());
  }
}
