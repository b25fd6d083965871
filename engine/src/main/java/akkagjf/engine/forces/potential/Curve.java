package akkagjf.engine.forces.potential;

import akkagjf.engine.core.formula.Expression;
import akkagjf.engine.spi.potential.Smooth;

/** A formula of one variable, with its first two derivatives. */
public record Curve(Expression value, Expression first, Expression second) implements Smooth {
    public static Curve of(Expression value) {
        return new Curve(value, value.derivative(0), value.derivative(0).derivative(0));
    }

    @Override
    public double at(double x) {
        return value.at(x);
    }

    @Override
    public double slope(double x) {
        return first.at(x);
    }

    @Override
    public double curvature(double x) {
        return second.at(x);
    }
}
