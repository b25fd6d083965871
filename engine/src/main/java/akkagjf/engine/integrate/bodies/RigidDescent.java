package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.space.Triple;
import akkagjf.engine.integrate.dynamics.FireStep;
import akkagjf.engine.kernel.scalar.ScalarRotor;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.TermSums;
import java.util.List;
import java.util.stream.IntStream;

/** The minimiser's moves for rigid bodies, which are those of {@link FireStep} for their centres and their rotations. */
final class RigidDescent implements Integrator.Stepper {
    private final RigidTable table;
    private final BodyIndex index;
    private final CellState cell;
    private final FireStep fire;

    RigidDescent(RigidTable table) {
        this.table = table;
        index = table.index;
        cell = table.cell;
        fire = (FireStep) cell.model.propagator();
    }

    @Override
    public List<StepPhase> phases() {
        return table.phases();
    }

    @Override
    public void move() {
        FireStep.Mix mix = fire.mix(cell.model.state());
        for (int body = 0; body < index.count; body++) {
            Triple force = Triple.at(table.force, body).times(1 / table.steps[body].mass());
            Triple torque = Triple.at(table.torque, body);
            double push = mix.push() * share(body, force, torque, fire.strongestForce());
            Triple velocity = Triple.at(table.velocity, body).times(mix.keep()).plus(force.times(push));
            Triple angular = Triple.at(table.angular, body).times(mix.keep()).plus(torque.times(push));
            double slowed = share(body, velocity, angular, fire.maxMove() / mix.dt());
            Triple shift = velocity.times(slowed * mix.dt())
                    .minus(Triple.at(table.velocity, body).times(mix.back()));
            Triple turn = angular.times(slowed * mix.dt())
                    .minus(Triple.at(table.angular, body).times(mix.back()));
            double left = 1;
            while (left > 0
                    && body < index.whole
                    && !isAllowed(body, shift.times(left), table.spin(body, turn.times(left)))) {
                left *= left > 1e-6 ? 0.5 : 0;
            }
            velocity.times(slowed * left).into(table.velocity, body);
            angular.times(slowed * left).into(table.angular, body);
            table.displace(body, shift.times(left));
            ScalarRotor.turn(table.q, body, turn.times(left).times(Triple.at(table.inverse, body)));
        }
    }

    /** Just now, since whether a free particle's move is allowed depends on where the members were. */
    @Override
    public void finishMove() {
        table.place(Double.POSITIVE_INFINITY);
        int first = cell.particles.first(FireStep.VELOCITY);
        for (int body = 0; body < index.count; body++) {
            Triple spin = table.spin(body, Triple.at(table.angular, body));
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                Triple.at(table.velocity, body)
                        .plus(spin.cross(table.members.lever(member)))
                        .into(cell.particles.memory, first, index.slots[member]);
            }
        }
    }

    /** The factor that keeps a motion, or a force, within a limit for all of a body's members. */
    private double share(int body, Triple ofCentre, Triple angular, double limit) {
        double most = ofCentre.length() + table.fastestMember(body, angular);
        return most > limit ? limit / most : 1;
    }

    private boolean isAllowed(int body, Triple shift, Triple turn) {
        return IntStream.range(index.start[body], index.start[body + 1]).allMatch(member -> {
            double[] move = shift.plus(turn.cross(table.members.lever(member))).toArray();
            return cell.terms.stream().allMatch(term -> term.allows(cell.particles, index.slots[member], move));
        });
    }

    @Override
    public void store() {
        table.store();
    }

    @Override
    public void project(double[][] force, double[][] sigma) {
        table.project(force);
    }

    /** As if the bodies were at rest. */
    @Override
    public void measure(TermSums sums) {
        double[][] moving = cell.projectedForces(new double[3][cell.particles.count]);
        for (int member = 0; member < index.start[index.count]; member++) {
            sums.addHolding(
                    index.slots[member],
                    table.members.lever(member),
                    Triple.at(moving, index.slots[member]).minus(table.members.force(member)));
        }
    }
}
