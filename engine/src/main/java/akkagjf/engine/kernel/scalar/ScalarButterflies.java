package akkagjf.engine.kernel.scalar;

/** The butterflies one line at a time. */
public final class ScalarButterflies implements Butterflies {
    @Override
    public void ofTwo(double[] rows, int lines, int first, int apart, double cosine, double sine) {
        for (int a = first, b = a + apart; a < first + lines; a++, b++) {
            double re = rows[a] - rows[b];
            double im = rows[a + lines] - rows[b + lines];
            rows[a] += rows[b];
            rows[a + lines] += rows[b + lines];
            rows[b] = re * cosine - im * sine;
            rows[b + lines] = re * sine + im * cosine;
        }
    }

    @Override
    public void ofThree(double[] rows, int lines, int first, int apart, double cosine, double sine) {
        double cosine2 = cosine * cosine - sine * sine;
        double sine2 = 2 * sine * cosine;
        for (int a = first, b = a + apart, c = b + apart; a < first + lines; a++, b++, c++) {
            double sumRe = rows[b] + rows[c];
            double sumIm = rows[b + lines] + rows[c + lines];
            double acrossRe = (rows[b + lines] - rows[c + lines]) * SINE;
            double acrossIm = (rows[c] - rows[b]) * SINE;
            double restRe = rows[a] - sumRe * 0.5;
            double restIm = rows[a + lines] - sumIm * 0.5;
            rows[a] += sumRe;
            rows[a + lines] += sumIm;
            rows[b] = (restRe + acrossRe) * cosine - (restIm + acrossIm) * sine;
            rows[b + lines] = (restRe + acrossRe) * sine + (restIm + acrossIm) * cosine;
            rows[c] = (restRe - acrossRe) * cosine2 - (restIm - acrossIm) * sine2;
            rows[c + lines] = (restRe - acrossRe) * sine2 + (restIm - acrossIm) * cosine2;
        }
    }
}
