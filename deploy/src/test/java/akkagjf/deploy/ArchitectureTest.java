package akkagjf.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String LAMMPS = "akkagjf.engine.lammps";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("akkagjf");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("deploy")
                .definedBy("akkagjf.deploy..")
                .layer("api")
                .definedBy("akkagjf.api..")
                .layer("actors")
                .definedBy("akkagjf.actors..")
                .layer("engine")
                .definedBy("akkagjf.engine..")
                // Once it is packaged, the generated code has another name.
                .optionalLayer("proto")
                .definedBy("akkagjf.proto..")
                .whereLayer("deploy")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("api")
                .mayOnlyBeAccessedByLayers("deploy")
                .whereLayer("actors")
                .mayOnlyBeAccessedByLayers("api", "deploy")
                .whereLayer("proto")
                .mayOnlyBeAccessedByLayers("actors")
                .check(CLASSES);
    }

    @Test
    void eachLayerOfTheEngineUsesJustThoseBeforeIt() {
        assertLayers(
                "akkagjf.engine",
                "core",
                "spi",
                "forces kernel",
                "integrate measure",
                "domain",
                "spec",
                "io",
                "input",
                "lammps",
                "sweep");
    }

    @Test
    void eachPartOfTheCoordinatorUsesJustThoseBeforeIt() {
        assertLayers("akkagjf.actors.coordinator", "run", "membership", "placement", "output", "stepping");
    }

    /** A script's commands, fixes and formulas all refer to each other, so their packages count as one. */
    @Test
    void packagesHaveNoCycles() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String name = type.getPackageName();
                        return SliceIdentifier.of(name.startsWith(LAMMPS) ? LAMMPS : name);
                    }

                    @Override
                    public String getDescription() {
                        return "packages";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theLammpsFrontEndIsUsedThroughOneClass() {
        noClasses()
                .that()
                .resideOutsideOfPackage(LAMMPS + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(Pattern.quote(LAMMPS) + "\\.(?!Scripts\\b).*")
                .check(CLASSES);
    }

    @Test
    void nothingBelowTheInputSeesARunFile() {
        noClasses()
                .that()
                .resideInAPackage("akkagjf.engine..")
                .and()
                .resideOutsideOfPackages("akkagjf.engine.input..", LAMMPS + "..", "akkagjf.engine.sweep.plan..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.typesafe.config..")
                .check(CLASSES);
    }

    @Test
    void theEngineKnowsNoAkka() {
        noClasses()
                .that()
                .resideInAPackage("akkagjf.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("akka..", "scala..", "com.google.protobuf..")
                .check(CLASSES);
    }

    @Test
    void theVectorApiStaysInClassesThatAJvmWithoutItNeverLoads() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "akkagjf.engine.kernel", "akkagjf.engine.kernel.lanes", "akkagjf.engine.kernel.vector")
                .and()
                .haveNameNotMatching(".*Form\\$Vectors")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void theLibraryNeitherEndsTheJvmNorChoosesALogger() {
        noClasses()
                .that()
                .resideOutsideOfPackage("akkagjf.deploy..")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("ch.qos..")
                .check(CLASSES);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream()
                        .map(type -> type.getPackage())
                        .filter(each -> !each.getName().equals("akkagjf.proto"))
                        .distinct())
                .allMatch(each -> each.isAnnotatedWith("org.jspecify.annotations.NullMarked"));
    }

    /** Each line names some packages below a root, and the lines together must name all of them. */
    private static void assertLayers(String root, String... lines) {
        List<String> later = new ArrayList<>();
        for (String line : List.of(lines).reversed()) {
            List<String> own = Stream.of(StringUtils.split(line))
                    .map(name -> root + "." + name + "..")
                    .toList();
            noClasses()
                    .that()
                    .resideInAnyPackage(own.toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later.toArray(String[]::new))
                    .check(CLASSES);
            later.addAll(own);
        }
        assertThat(CLASSES.getPackage(root).getSubpackages())
                .map(each -> each.getName() + "..")
                .containsExactlyInAnyOrderElementsOf(later);
    }
}
