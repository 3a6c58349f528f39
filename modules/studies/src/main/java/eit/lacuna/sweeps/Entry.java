package eit.lacuna.sweeps;

import java.nio.file.Path;

/**
 * A method whose answers to an export were computed elsewhere.
 *
 * @param isImage whether they are images, and not completed matrices
 */
record Entry(String name, boolean isImage, Export export, Path answers) {}
