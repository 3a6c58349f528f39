package eit.lacuna.cli;

import eit.lacuna.support.Resources;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code lacuna} command without its subcommands, and the settings that they inherit. */
@Command(
    name = "lacuna",
    description = "Interpolates the missing electrode data of electrical impedance tomography.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = TopCommand.Version.class,
    footerHeading = "%nExample:%n",
    footer = {
      "  lacuna reproduce --only table-1",
      "%nExit status: 0 done, 1 a check failed, 2 bad input or usage, 3 a fault in Lacuna."
    })
class TopCommand {
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Lacuna " + Resources.version()};
    }
  }
}
