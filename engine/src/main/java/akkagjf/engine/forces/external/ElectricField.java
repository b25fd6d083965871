package akkagjf.engine.forces.external;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.ForceTerm;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A uniform electric field. It pulls on charges, with no energy as a constant force has none, and twists dipoles, with the energy −μ·E.
 *
 * @param field in force per charge
 */
public record ElectricField(BitSet kinds, Triple field, boolean drives) implements Force {
    /** The block {@code electric-field}. */
    public record Spec(
            @Key("A uniform electric field, as in `[0, 0, 1]`. In `real` and `metal` units it is in V/Å")
            double[] value) {}

    /** A group's key for the same. */
    public record OfGroup(
            @Key("A uniform electric field that acts on the group alone")
            Optional<double[]> electricField) {}

    public static final Feature<Spec> OF_ALL = Feature.of(
            "electric-field",
            Spec.class,
            (spec, _, model) ->
                    List.of(of("value", spec.value, model, model.population().all())));

    public static final Feature<OfGroup> OF_GROUP = Feature.of(
            "groups.*",
            OfGroup.class,
            (spec, group, model) -> List.of(of(
                    "electric-field",
                    spec.electricField.orElseThrow(),
                    model,
                    model.population().members(group))));

    private static ElectricField of(String key, double[] value, Model model, BitSet kinds) {
        boolean charged = model.system().charges().count() > 0;
        if (!charged && !model.system().sphereColumns().contains(Column.DIPOLE)) {
            throw new KeyException(
                    key,
                    "acts on charges and dipoles, and no particle has one. Give some with types.NAME.charge or dipole, or remove it.");
        }
        return new ElectricField(kinds, Triple.of(value).times(model.units().field()), charged);
    }

    @Override
    public ForceTerm actOn(CellState cell) {
        Particles particles = cell.particles;
        int dipole = particles.first(Column.DIPOLE);
        return new ForceTerm() {
            @Override
            public void addTo(Forces forces) {
                if (drives) {
                    double[][] sum = forces.openUnrounded();
                    cell.forEach(
                            kinds,
                            slot -> Triple.at(sum, slot)
                                    .plus(field.times(particles.charge(slot)))
                                    .into(sum, slot));
                }
                if (dipole >= 0) {
                    double[][] sum = forces.openTorques();
                    cell.forEach(
                            kinds,
                            slot -> Triple.at(sum, slot)
                                    .plus(Triple.at(particles.memory, dipole, slot)
                                            .cross(field))
                                    .into(sum, slot));
                }
            }

            @Override
            public void measure(TermSums sums) {
                if (dipole >= 0) {
                    cell.forEach(
                            kinds,
                            slot -> sums.addOwn(
                                    "external",
                                    slot,
                                    -Triple.at(particles.memory, dipole, slot).dot(field)));
                }
            }
        };
    }
}
