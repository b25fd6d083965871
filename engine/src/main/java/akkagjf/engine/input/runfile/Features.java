package akkagjf.engine.input.runfile;

import akkagjf.engine.core.keys.Section;
import akkagjf.engine.forces.coulomb.Coulomb;
import akkagjf.engine.forces.external.AverageForce;
import akkagjf.engine.forces.external.CentreSpring;
import akkagjf.engine.forces.external.Field;
import akkagjf.engine.forces.external.Pulls;
import akkagjf.engine.forces.external.Walls;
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
import akkagjf.engine.measure.analysis.Slab;
import akkagjf.engine.measure.observable.EnergyTerms;
import akkagjf.engine.measure.observable.RequestedSamples;
import akkagjf.engine.measure.observable.SurfaceTension;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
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
            SurfaceTension.FEATURE,
            Gyration.FEATURE,
            DensityProfile.FEATURE,
            Slab.FEATURE,
            PartialRdf.FEATURE,
            MoleculeMsd.FEATURE,
            Clusters.FEATURE,
            RequestedSamples.FEATURE);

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
