package dev.kerrline.blocks.internal.modem;

/**
 * A constant plus a quadratic form in independent Gaussians. Its cumulant function is {@code K(s) = mean s + sum of
 * (variance s^2 / 2) / (1 - scale s) - (copies / 2) ln(1 - scale s)}.
 *
 * @param copies how many polarisations have the quadratic terms
 */
record QuadraticForm(double constant, double[] scales, double[] variances, int copies) {
    /** Returns the probability of lying above, or else below, a threshold, by the saddle point of Lugannani and Rice. */
    double beyond(double threshold, boolean above) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (double scale : scales) {
            low = scale < 0 ? Math.max(low, 1 / scale) : low;
            high = scale > 0 ? Math.min(high, 1 / scale) : high;
        }
        double s = 0;
        for (int round = 0; round < 200; round++) {
            double slope = constant - threshold;
            double curvature = 0;
            for (int i = 0; i < scales.length; i++) {
                double r = 1 / (1 - scales[i] * s);
                slope += r * (copies * scales[i] + variances[i] * s * (1 + r)) / 2;
                curvature += r * r * (copies * scales[i] * scales[i] / 2 + variances[i] * r);
            }
            if (slope * slope <= 1e-10 * curvature) {
                return tail(s, threshold, curvature, above);
            }
            low = slope < 0 ? s : low;
            high = slope > 0 ? s : high;
            double next = s - slope / curvature;
            s = next > low && next < high ? next : (low + high) / 2;
        }
        // There is no saddle point where the form cannot reach the threshold at all.
        return above == (s < 0) ? 1 : 0;
    }

    private double tail(double s, double threshold, double curvature, boolean above) {
        double exponent = (threshold - constant) * s;
        for (int i = 0; i < scales.length; i++) {
            double x = scales[i] * s;
            exponent -= variances[i] * s * s / 2 / (1 - x)
                    - copies / 2.0 * (Math.abs(x) < 1e-3 ? -x * (1 + x * (0.5 + x / 3)) : Math.log1p(-x));
        }
        double w = Math.copySign(Math.sqrt(2 * Math.max(0, exponent)), s);
        double correction = Math.abs(w) < 1e-2
                ? 0
                : Math.exp(-w * w / 2) / Math.sqrt(2 * Math.PI) * (1 / (s * Math.sqrt(curvature)) - 1 / w);
        return Math.max(
                0, Math.min(1, above ? GaussianTails.tail(w) + correction : GaussianTails.tail(-w) - correction));
    }
}
