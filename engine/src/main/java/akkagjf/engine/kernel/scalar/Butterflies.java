package akkagjf.engine.kernel.scalar;

/**
 * The steps of a Fourier transform by decimation in frequency, on many lines at once. A row of the array has the real parts of one element of all
 * lines, and then the imaginary parts. Every implementation gives the same bits.
 */
public interface Butterflies {
    /** The number of lines is a multiple of this. */
    int LINES = 8;

    /** sin(π/3). */
    double SINE = Math.sqrt(0.75);

    /**
     * Transforms two rows, and turns the second by a twiddle factor.
     *
     * @param first where the first row begins
     * @param apart how far the next is from it
     */
    void ofTwo(double[] rows, int lines, int first, int apart, double cosine, double sine);

    /** The same for three rows, of which the third is turned by the square of the factor. */
    void ofThree(double[] rows, int lines, int first, int apart, double cosine, double sine);
}
