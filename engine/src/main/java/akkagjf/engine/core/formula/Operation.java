package akkagjf.engine.core.formula;

import org.apache.commons.math3.special.Erf;

/** The functions of one argument that a formula can call. Each gives the same bits on every machine. */
public enum Operation {
    EXP,
    LOG,
    SQRT,
    SIN,
    COS,
    TAN,
    TANH,
    ATAN,
    ERF,
    ERFC,
    ABS,
    /** 0 below zero, and 1 from there on. */
    STEP;

    Expression of(Expression argument) {
        return Expression.folded(new Expression.Call(this, argument), argument, argument);
    }

    double apply(double x) {
        return switch (this) {
            case EXP -> StrictMath.exp(x);
            case LOG -> StrictMath.log(x);
            case SQRT -> Math.sqrt(x);
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case TAN -> StrictMath.tan(x);
            case TANH -> StrictMath.tanh(x);
            case ATAN -> StrictMath.atan(x);
            case ERF -> Double.isNaN(x) ? x : Erf.erf(x);
            case ERFC -> Double.isNaN(x) ? x : Erf.erfc(x);
            case ABS -> Math.abs(x);
            case STEP -> x >= 0 ? 1 : 0;
        };
    }

    Expression slope(Expression x) {
        Expression one = Expression.Constant.ONE;
        return switch (this) {
            case EXP -> of(x);
            case LOG -> x.pow(-1);
            case SQRT -> of(x).pow(-1).times(0.5);
            case SIN -> COS.of(x);
            case COS -> SIN.of(x).times(-1);
            case TAN -> COS.of(x).pow(-2);
            case TANH -> one.minus(of(x).pow(2));
            case ATAN -> one.plus(x.pow(2)).pow(-1);
            case ERF -> EXP.of(x.pow(2).times(-1)).times(2 / Math.sqrt(Math.PI));
            case ERFC -> ERF.slope(x).times(-1);
            case ABS -> STEP.of(x).times(2).minus(one);
            case STEP -> Expression.Constant.ZERO;
        };
    }
}
