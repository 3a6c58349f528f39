package eit.lacuna.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import eit.lacuna.testkit.Reference;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the layers that modules/README.md describes. */
class LayersTest {
  private static final List<Path> MODULES =
      Reference.modules().stream().filter(module -> !module.endsWith("benchmarks")).toList();
  private static final JavaClasses ALL = imported();

  private static JavaClasses imported() {
    // The rules need only the names of other projects' classes.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .importPaths(MODULES.stream().map(module -> module.resolve("target/classes")).toList());
  }

  private static DescribedPredicate<JavaClass> in(Path folder) {
    String place = folder.toUri().toString();
    return describe(
        "are in " + folder.getFileName(),
        type ->
            type.getSource()
                .filter(source -> source.getUri().toString().startsWith(place))
                .isPresent());
  }

  @Test
  void aModuleUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < MODULES.size(); i++) {
      for (Path later : MODULES.subList(i + 1, MODULES.size())) {
        noClasses().that(in(MODULES.get(i))).should().dependOnClassesThat(in(later)).check(ALL);
      }
    }
  }

  @Test
  void noPackagesUseEachOtherAndNoneIsInternal() {
    slices().matching("eit.lacuna.(**)").should().beFreeOfCycles().check(ALL);
    noClasses().should().resideInAPackage("..internal..").check(ALL);
  }

  @Test
  void thePapersModulesHoldOnlyItsMathematics() {
    classes()
        .that(in(Reference.projectRoot().resolve("modules/paper")))
        .should()
        .resideInAnyPackage(
            "..mesh",
            "..measurement",
            "..forward",
            "..sensitivity",
            "..simulation",
            "..interpolation",
            "..monotonicity")
        .check(ALL);
    noClasses()
        .that(in(Reference.module("interpolation")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..mesh", "..forward")
        .check(ALL);
  }

  @Test
  void thePapersExperimentsCallThoseModulesDirectly() {
    noClasses()
        .that()
        .resideInAnyPackage("..experiments.paper", "..experiments.calibration")
        .should()
        .dependOnClassesThat(
            in(Reference.module("methods"))
                .or(JavaClass.Predicates.resideInAPackage("eit.lacuna.imaging")))
        .check(ALL);
  }

  @Test
  void theStudyEngineKnowsNothingOfTheReportsButThePrintedErrors() {
    noClasses()
        .that()
        .resideInAPackage("..sweeps")
        .and()
        .doNotHaveSimpleName("PapersRows")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..experiments..", "eit.lacuna.studies..")
        .check(ALL);
  }

  @Test
  void thereIsOneWayToStartThreadsAndOneEigensolver() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Team|Cleanup)")
        .should()
        .callCodeUnitWhere(
            describe(
                "starts threads",
                call ->
                    call.getTarget()
                        .getFullName()
                        .matches(
                            "java.*\\.(Thread.<init>|Executors\\..*|CompletableFuture\\..*|parallel\\w*)\\(.*")))
        .check(ALL);
    noClasses()
        .that()
        .doNotHaveSimpleName("Spectrum")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("EigenDecomposition")
        .check(ALL);
  }
}
