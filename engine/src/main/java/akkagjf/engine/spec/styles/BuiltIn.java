package akkagjf.engine.spec.styles;

import akkagjf.engine.forces.coulomb.Coulomb;
import akkagjf.engine.forces.coulomb.Dipoles;
import akkagjf.engine.forces.external.AverageForce;
import akkagjf.engine.forces.external.ElectricField;
import akkagjf.engine.forces.external.Field;
import akkagjf.engine.forces.external.LastVelocity;
import akkagjf.engine.forces.external.Propulsion;
import akkagjf.engine.forces.external.Pulls;
import akkagjf.engine.forces.external.Spring;
import akkagjf.engine.forces.external.Walls;
import akkagjf.engine.forces.pair.MoleculeExclusion;
import akkagjf.engine.forces.pair.PairSizes;
import akkagjf.engine.integrate.bodies.Constraints;
import akkagjf.engine.integrate.bodies.RigidBodies;
import akkagjf.engine.integrate.bodies.SphereRotation;
import akkagjf.engine.integrate.box.Barostat;
import akkagjf.engine.integrate.box.Deform;
import akkagjf.engine.integrate.box.Growth;
import akkagjf.engine.integrate.box.OpenAxis;
import akkagjf.engine.integrate.dynamics.BathFrame;
import akkagjf.engine.integrate.dynamics.Fire;
import akkagjf.engine.integrate.dynamics.Langevin;
import akkagjf.engine.integrate.dynamics.MomentumRemoval;
import akkagjf.engine.integrate.dynamics.Overdamped;
import akkagjf.engine.integrate.dynamics.Recentring;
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
import akkagjf.engine.measure.observable.RotationThermo;
import akkagjf.engine.measure.observable.SurfaceTension;
import akkagjf.engine.spi.Plugin;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.List;

/** The styles and features that every run has. To add a component, write it and list it here. */
public final class BuiltIn implements Plugin {
    /** Forces are added, constraints enforced and controllers asked in this order. */
    @Override
    public List<Feature<?>> features() {
        return List.of(
                Growth.FEATURE,
                Langevin.FEATURE,
                Fire.FEATURE,
                Velocities.FEATURE,
                Overdamped.FEATURE,
                RigidBodies.FEATURE,
                Constraints.FEATURE,
                Recentring.FEATURE,
                MomentumRemoval.FEATURE,
                BathFrame.FEATURE,
                SphereRotation.OF_GROUP,
                SphereRotation.OF_THE_REST,
                SphereRotation.OF_DIPOLES,
                MoleculeExclusion.FEATURE,
                PairSizes.FEATURE,
                Deform.FEATURE,
                Barostat.FEATURE,
                Coulomb.FEATURE,
                Dipoles.FEATURE,
                Field.FEATURE,
                Pulls.FEATURE,
                Spring.FEATURE,
                AverageForce.FEATURE,
                ZeroNoise.FEATURE,
                ElectricField.OF_ALL,
                ElectricField.OF_GROUP,
                Propulsion.OF_ALL,
                Propulsion.OF_GROUP,
                Walls.FEATURE,
                OpenAxis.FEATURE,
                LastVelocity.FEATURE,
                RotationThermo.FEATURE,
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
    }

    @Override
    public List<Style<PairPotential>> pairStyles() {
        return PairStyles.ALL;
    }

    @Override
    public List<Style<BondPotential>> bondStyles() {
        return BondedStyles.BONDS;
    }

    @Override
    public List<Style<AnglePotential>> angleStyles() {
        return BondedStyles.ANGLES;
    }

    @Override
    public List<Style<Smooth>> dihedralStyles() {
        return BondedStyles.DIHEDRALS;
    }

    @Override
    public List<Style<Smooth>> improperStyles() {
        return BondedStyles.IMPROPERS;
    }
}
