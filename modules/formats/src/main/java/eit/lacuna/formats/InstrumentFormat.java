package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Catalogue;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** The file format of one instrument; implementations are found by {@link ServiceLoader}. */
public interface InstrumentFormat {
  /**
   * The built-in formats and those of any other jar on the class path.
   *
   * @return the implementations by name
   * @throws BadInputException if a plug-in cannot be loaded, or two have one name
   */
  static Catalogue<InstrumentFormat> catalogue() {
    return Catalogue.load(InstrumentFormat.class, "instrument format", InstrumentFormat::name);
  }

  /**
   * The instrument's name.
   *
   * @return plain text that no other format has
   */
  String name();

  /**
   * The recording in a file, if its content shows it to be of this format.
   *
   * @param file a regular file, unpacked, which may be removed once this returns
   * @param bytes its content, little-endian and mapped, which stays valid; at most 2 GB of it
   * @param notes is told what was left out or assumed
   * @return frames made by {@link NumericArray#of}; several if there are several frequencies, and
   *     none if the file is of another format
   * @throws BadInputException if the file is of this format and cannot be read
   * @throws IOException if the system cannot read the file
   */
  List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) throws IOException;
}
