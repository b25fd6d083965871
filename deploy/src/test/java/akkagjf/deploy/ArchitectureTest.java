package akkagjf.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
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
    void packagesHaveNoCycles() {
        slices().matching("akkagjf.(*).(*)..").should().beFreeOfCycles().check(CLASSES);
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
                .resideOutsideOfPackages("akkagjf.engine.simd", "akkagjf.engine.vector")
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
}
