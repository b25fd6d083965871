package akkagjf.engine.input.runfile;

import akkagjf.engine.forces.coulomb.Coulomb;
import akkagjf.engine.forces.external.AverageForce;
import akkagjf.engine.forces.external.CentreSpring;
import akkagjf.engine.forces.external.Field;
import akkagjf.engine.forces.external.Pulls;
import akkagjf.engine.forces.external.Walls;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.integrate.box.Barostat;
import akkagjf.engine.integrate.box.Deform;
import akkagjf.engine.integrate.box.Growth;
import akkagjf.engine.integrate.box.OpenAxis;
import akkagjf.engine.integrate.dynamics.Fire;
import akkagjf.engine.integrate.dynamics.Langevin;
import akkagjf.engine.integrate.dynamics.Velocities;
import akkagjf.engine.integrate.dynamics.ZeroNoise;
import akkagjf.engine.measure.analysis.Clusters;
import akkagjf.engine.measure.analysis.DensityProfile;
import akkagjf.engine.measure.analysis.Gyration;
import akkagjf.engine.measure.analysis.MoleculeMsd;
import akkagjf.engine.measure.analysis.PartialRdf;
import akkagjf.engine.measure.analysis.PressureProfile;
import akkagjf.engine.measure.analysis.Slab;
import akkagjf.engine.measure.observable.EnergyTerms;
import akkagjf.engine.measure.observable.ParticleTerms;
import akkagjf.engine.measure.observable.RequestedSamples;
import akkagjf.engine.measure.observable.SurfaceTension;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Feature.Trait;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Everything that a stage can be given beyond its interactions. To add a component, write it and list it here. */
public final class Features {
    /** Forces are added, constraints enforced and controllers asked in this order. */
    public static final List<Feature<?>> ALL = List.of(
            Growth.FEATURE,
            Langevin.FEATURE,
            Fire.FEATURE,
            Deform.FEATURE,
            Barostat.FEATURE,
            Coulomb.FEATURE,
            Field.FEATURE,
            Pulls.FEATURE,
            CentreSpring.FEATURE,
            AverageForce.FEATURE,
            ZeroNoise.FEATURE,
            Walls.FEATURE,
            OpenAxis.FEATURE,
            Velocities.FEATURE,
            EnergyTerms.FEATURE,
            SurfaceTension.FEATURE,
            Gyration.FEATURE,
            DensityProfile.FEATURE,
            Slab.FEATURE,
            PartialRdf.FEATURE,
            MoleculeMsd.FEATURE,
            Clusters.FEATURE,
            PressureProfile.FEATURE,
            ParticleTerms.OF_TRAJECTORY,
            ParticleTerms.OF_SCRIPT,
            RequestedSamples.FEATURE);

    private Features() {}

    static Model addTo(Model bare, Section root) {
        Model model = bare;
        for (Feature<?> feature : ALL) {
            model = model.with(Stream.concat(model.components().stream(), components(feature, root, model))
                    .toList());
        }
        return model;
    }

    /** The paths of all their keys. */
    static Stream<String> keys() {
        return ALL.stream()
                .filter(feature -> !feature.is(Trait.INTERNAL))
                .flatMap(feature -> Declaration.under(
                        (feature.is(Trait.JUST_IN_STAGES) ? "stages." : "") + feature.path(),
                        Declaration.paths(feature.spec()))
                        .stream());
    }

    private static <S extends Record> Stream<Component> components(Feature<S> feature, Section root, Model model) {
        return blocks(feature, List.of(StringUtils.split(feature.path(), '.')), "", root, model)
                .filter(_ -> model.schedule().frame().dynamic() || !feature.is(Trait.JUST_IN_DYNAMICS))
                .flatMap(block -> Specs.make(
                        block.getValue(),
                        feature.spec(),
                        spec -> feature.maker().make(spec, block.getKey(), model))
                        .stream());
    }

    /** Those at the end of a path, each with the name that stands for its *. Groups come in the model's order. */
    private static Stream<Map.Entry<String, Section>> blocks(
            Feature<?> feature, List<String> path, String name, Section parent, Model model) {
        if (path.isEmpty()) {
            return Stream.of(Map.entry(name, parent));
        }
        String key = path.getFirst();
        List<String> rest = path.subList(1, path.size());
        if (key.equals("*")) {
            return (feature.path().startsWith("groups.")
                            ? model.population().groups().stream().map(Group::name)
                            : parent.names().stream())
                    .flatMap(own -> blocks(feature, rest, own, parent.section(own), model));
        } else if (feature.is(Trait.REPEATED) && parent.isList(key)) {
            return parent.sections(key).stream().map(block -> Map.entry(name, block));
        }
        return parent.has(key) || feature.is(Trait.ALWAYS)
                ? blocks(feature, rest, name, parent.section(key), model)
                : Stream.empty();
    }
}
