package akkagjf.engine.core.formula;

/** A function of some variables, which has exact derivatives. Equal trees are equal. */
public sealed interface Expression {

    double at(double[] variables);

    Expression derivative(int variable);

    /** For a function of one variable. */
    default double at(double variable) {
        return at(new double[] {variable});
    }

    record Constant(double value) implements Expression {
        public static final Expression ZERO = new Constant(0);
        static final Expression ONE = new Constant(1);

        @Override
        public double at(double[] variables) {
            return value;
        }

        @Override
        public Expression derivative(int variable) {
            return Constant.ZERO;
        }
    }

    record Variable(int index) implements Expression {
        @Override
        public double at(double[] variables) {
            return variables[index];
        }

        @Override
        public Expression derivative(int variable) {
            return variable == index ? Constant.ONE : Constant.ZERO;
        }
    }

    record Sum(Expression a, Expression b) implements Expression {
        @Override
        public double at(double[] variables) {
            return a.at(variables) + b.at(variables);
        }

        @Override
        public Expression derivative(int variable) {
            return a.derivative(variable).plus(b.derivative(variable));
        }
    }

    /** Zero times anything is zero, so that a step function can switch a term off where that is not defined. */
    record Product(Expression a, Expression b) implements Expression {
        @Override
        public double at(double[] variables) {
            double first = a.at(variables);
            double second = first == 0 ? 0 : b.at(variables);
            return second == 0 ? 0 : first * second;
        }

        @Override
        public Expression derivative(int variable) {
            return a.derivative(variable).times(b).plus(a.times(b.derivative(variable)));
        }
    }

    record Power(Expression base, Expression exponent) implements Expression {
        @Override
        public double at(double[] variables) {
            double x = base.at(variables);
            double n = exponent.at(variables);
            if (n != (int) n || Math.abs(n) > 64) {
                return StrictMath.pow(x, n);
            }
            double result = 1;
            for (int left = (int) Math.abs(n); left > 0; left >>= 1, x *= x) {
                result *= (left & 1) == 1 ? x : 1;
            }
            return n < 0 ? 1 / result : result;
        }

        @Override
        public Expression derivative(int variable) {
            return exponent.times(base.pow(exponent.minus(Constant.ONE)))
                    .times(base.derivative(variable))
                    .plus(exponent.derivative(variable).times(this).times(Operation.LOG.of(base)));
        }
    }

    record Call(Operation operation, Expression argument) implements Expression {
        @Override
        public double at(double[] variables) {
            return operation.apply(argument.at(variables));
        }

        @Override
        public Expression derivative(int variable) {
            return operation.slope(argument).times(argument.derivative(variable));
        }
    }

    default Expression plus(Expression other) {
        return equals(Constant.ZERO)
                ? other
                : other.equals(Constant.ZERO) ? this : folded(new Sum(this, other), this, other);
    }

    default Expression minus(Expression other) {
        return plus(other.times(-1));
    }

    default Expression times(Expression other) {
        return equals(Constant.ZERO) || other.equals(Constant.ZERO)
                ? Constant.ZERO
                : equals(Constant.ONE)
                        ? other
                        : other.equals(Constant.ONE) ? this : folded(new Product(this, other), this, other);
    }

    default Expression times(double factor) {
        return times(new Constant(factor));
    }

    default Expression pow(Expression exponent) {
        return exponent.equals(Constant.ONE) ? this : folded(new Power(this, exponent), this, exponent);
    }

    default Expression pow(double exponent) {
        return pow(new Constant(exponent));
    }

    /** Works an operation on constants out at once. */
    static Expression folded(Expression whole, Expression a, Expression b) {
        return a instanceof Constant && b instanceof Constant ? new Constant(whole.at(new double[0]) + 0.0) : whole;
    }
}
