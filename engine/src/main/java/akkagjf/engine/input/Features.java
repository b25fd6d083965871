package akkagjf.engine.input;

import akkagjf.engine.analysis.Clusters;
import akkagjf.engine.analysis.DensityProfile;
import akkagjf.engine.analysis.Gyration;
import akkagjf.engine.analysis.MoleculeMsd;
import akkagjf.engine.analysis.PartialRdf;
import akkagjf.engine.analysis.Slab;
import akkagjf.engine.box.Barostat;
import akkagjf.engine.box.Deform;
import akkagjf.engine.box.Growth;
import akkagjf.engine.box.OpenAxis;
import akkagjf.engine.coulomb.Coulomb;
import akkagjf.engine.dynamics.Fire;
import akkagjf.engine.dynamics.Langevin;
import akkagjf.engine.formula.Field;
import akkagjf.engine.group.AverageForce;
import akkagjf.engine.group.CentreSpring;
import akkagjf.engine.group.Pulls;
import akkagjf.engine.group.ZeroNoise;
import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Feature;
import akkagjf.engine.model.Model;
import akkagjf.engine.observe.EnergyTerms;
import akkagjf.engine.observe.Interface;
import akkagjf.engine.observe.Readout;
import akkagjf.engine.start.Velocities;
import akkagjf.engine.wall.Walls;
import java.util.List;
import java.util.stream.Stream;

/** Everything that a stage can be given beyond its interactions. To add a component, write it and list it here. */
final class Features {
    /** Forces are added, constraints enforced and controllers asked in this order. */
    static final List<Feature> ALL = List.of(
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
            Interface.FEATURE,
            Gyration.FEATURE,
            DensityProfile.FEATURE,
            Slab.FEATURE,
            PartialRdf.FEATURE,
            MoleculeMsd.FEATURE,
            Clusters.FEATURE,
            Readout.FEATURE);

    private Features() {}

    static Model addTo(Model bare, Section root) {
        Model model = bare;
        for (Feature feature : ALL) {
            model = model.with(Stream.concat(model.components().stream(), feature.reader().apply(root, model).stream())
                    .toList());
        }
        return model;
    }
}
