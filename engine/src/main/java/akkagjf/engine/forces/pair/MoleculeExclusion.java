package akkagjf.engine.forces.pair;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.pairlist.MoleculePairs;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Preparation;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes the pairs within molecules, or those between them, out of all pair forces. Both particles must be of some kinds. */
public record MoleculeExclusion(BitSet kinds, MoleculePairs pairs) implements Preparation {
    /** A group's key for it. */
    public record Spec(
            @Key(
                    value =
                            "`intra` removes the pair forces within each of the group's molecules, and `inter` those between them",
                    words = {"intra", "inter", "none"})
            Optional<String> excludeMolecule) {}

    public static final Feature<Spec> FEATURE = Feature.of("groups.*", Spec.class, (spec, group, model) -> {
        String word = spec.excludeMolecule.orElseThrow();
        if (!model.system().linked() && !word.equals("none")) {
            throw new KeyException("exclude-molecule", "needs molecule ids, and the system has none. Remove it.");
        }
        return Stream.of("intra", "inter")
                .filter(word::equals)
                .map(which -> new MoleculeExclusion(
                        model.population().members(group),
                        new MoleculePairs(
                                new Column(which + " molecule of " + group, 1, Column.Start.KEPT),
                                which.equals("intra"))))
                .toList();
    });

    @Override
    public Map<Column, Refresh> ghostColumns() {
        return Map.of(pairs.column(), Refresh.WITH_NEW_HALOS);
    }

    /** Particles with the molecule id 0 are in no molecule, so they feel each other either way. */
    @Override
    public Consumer<Particles> prepare(Model model, Iterable<Particles> batches) {
        return batch -> {
            for (int slot = 0; slot < batch.count; slot++) {
                batch.set(
                        pairs.column(),
                        0,
                        slot,
                        kinds.get(batch.kind(slot))
                                ? Connectivity.molecule(batch.links[slot]) + (pairs.within() ? 0 : 1.0)
                                : 0);
            }
        };
    }
}
