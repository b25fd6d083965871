package akkagjf.engine.input.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.forces.potential.Soft;
import akkagjf.engine.spi.potential.LennardJones;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot be done is refused before the first step. */
class ProtocolKeysTest {
    private static final String BASE = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run.dt = 0.005, stages = [{ steps = 10 }, { name = second, steps = 10 }]
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "system.boundary = [periodic, periodic, open], stages.2.barostat.pressure = 1; barostat.axes includes z, which is not periodic",
                "stages.second.groups.none.ids = [300]; groups.none has no particles",
                "groups.none.region.x = [0.1, 0.2]; groups.none has no particles",
                "stages.2.deform.y = 4.9; deform.y is too short: the box would be 4.9 long in y, under two cutoffs (5)",
                "stages.1.deform.y = 5.5, stages.2.pair.cutoff = 3; under two cutoffs (6)",
                "stages.2 { deform.y = 6, barostat.pressure = 1 }; whose length deform sets",
                "stages.2.pair.epsilon { from = 1, to = -1 }; pair.epsilon cannot be negative",
                "stages.2.dt { from = 0.1, to = 0.2 }; stages.dt cannot ramp here",
                "stages.2.seed = 2; seed holds for the whole run",
                "stages.2.barostat.presure = 2; Did you mean barostat.pressure",
                "stages.2.thermostatt.temperature = 2; Did you mean stages.thermostat",
                "minimize {}; Did you mean stages.minimize",
                "stages.third.steps = 5; Name one of 1, second",
                "stages.1.name = second; is used twice",
                "run.steps = 5; run.steps cannot go with stages",
                "stages.2 { minimize {}, barostat.pressure = 1 }; minimize cannot go with",
                "walls.floor { axis = z, style = reflect }; walls.floor lies across z, which is periodic",
                "walls.can { shape = sphere, radius = 5, style = lj93 }; reaches its own periodic image",
                "walls.can { shape = cylinder, axis = z, radius = 3, style = reflect }, barostat.pressure = 1; walls.can keeps its size",
                "walls.can { shape = sphere, radius = 3, style = reflect, group = nobody }; names the group 'nobody', which is not defined",
                "groups { a.union = [b], b.without = [a] }; depend on itself",
                "groups { a { ids = [1-9], freeze = x }, b { ids = [9], move = [1, 0, 0] } }; that are frozen by",
                "groups { a { ids = [1-9], thermostat = off }, b { ids = [9], thermostat.damp = 1 } }; contradicts",
                "groups.a { ids = [9-1] }; cannot hold '9-1'",
                "groups.a.molecules = [1]; needs molecule ids",
                "groups.a { thermostat.temperature = 2 }, barostat.pressure = 1; needs one temperature",
                "dimension = 2; is a lattice of 3 dimensions",
                "system.boundary = open, pair.tail = true; is for a uniform fluid",
                "system.build = [{ random { count = 200, min-distance = 1.1 } }]; is more than fit"
            })
    void impossibleRequestsAreNamed(String override, String message) {
        assertThatThrownBy(() -> Job.prepare(Fixtures.settings(BASE).with(override), _ -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anotherStyleReplacesTheBlockAndTheSameOneAddsToIt() {
        List<String> warnings = new ArrayList<>();
        Job job = Job.prepare(
                Fixtures.settings(BASE)
                        .with(
                                "stages { 1.pair { style = soft, a = 2, cutoff = 1 }, 2.pair.epsilon = 3 }, pair.sigma = 0.9"),
                warnings::add);

        assertThat(job.spec().timeline(warnings::add).outline())
                .map(stage -> stage.interactions().pairs().between(0, 0))
                .containsExactly(new Soft(2, 1), new LennardJones(3, 0.9, 2.5));
        assertThat(warnings).isEmpty();
    }

    /** A released version has accepted each, since the key has no effect there. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "coulomb { style = ignore, cutoff = 0, dielectric = 0, shift = true }",
                "measure.profile { shape = sphere, axis = none }",
                "fields.f { formula = x, parameters { a = soft, b = [1, 2] } }",
                "run.steps = null, stages = [{ steps = 1, velocities.seed = -1 }]",
                "run.steps = null, stages = [{ minimize {}, groups.a { ids = [1], zero-noise = 1, average-force.x = keep } }]"
            })
    void aKeyWithoutEffectIsNotChecked(String keys) {
        assertThat(Fixtures.job("system.lattice { kind = sc, cells = [6, 6, 6], density = 0.5 }, pair.style = wca\n"
                                + "thermostat { temperature = 1, friction = 1 }, run { dt = 0.01, steps = 1 }\n" + keys)
                        .model()
                        .particles())
                .isEqualTo(216);
    }
}
