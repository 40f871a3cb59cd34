namespace NumLinAlg;

/// <summary>
/// Balances the Hamiltonian matrix [A −G; −Q −A*] by diag(D, D⁻¹), which keeps its structure (Benner 2001). That is a
/// change of the units of the states, with powers of two in D.
/// </summary>
internal static class StateBalancing
{
    private const int MostPasses = 50, LargestStep = 16;

    /// <summary>A factor of two is worth taking if it leaves at most this part of the sum of the moduli.</summary>
    private const double Worthwhile = 0.95;

    /// <summary>The binary exponents of a D that makes D⁻¹·A·D, D⁻¹·G·D⁻¹ and D·Q·D small together.</summary>
    public static int[] Exponents<T>(Matrix<T> a, Matrix<T> g, Matrix<T> q) where T : INumberBase<T>
    {
        double[] d = [.. Enumerable.Repeat(1.0, a.Rows)];
        bool changed = true;
        for (int pass = 0; changed && pass < MostPasses; pass++)
        {
            Cancellation.ThrowIfRequested();
            changed = false;
            for (int k = 0; k < d.Length; k++)
            {
                double factor = BestFactor<T>(a, g, q, d, k);
                d[k] *= factor;
                changed |= factor != 1;
            }
        }

        return Array.ConvertAll(d, Math.ILogB);
    }

    /// <summary>The power of two for entry k of D that lowers the sum of the entries that depend on it.</summary>
    private static double BestFactor<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> g, ReadOnlyMatrixSpan<T> q, double[] d, int k)
        where T : INumberBase<T>
    {
        double growing = 0, shrinking = 0, fixedPart = Scalar.Abs1(a[k, k]);
        for (int i = 0; i < d.Length; i++)
        {
            if (i == k) continue;
            growing += (Scalar.Abs1(a[i, k]) / d[i] + Scalar.Abs1(q[i, k]) * d[i]) * d[k];
            shrinking += (Scalar.Abs1(a[k, i]) * d[i] + Scalar.Abs1(g[i, k]) / d[i]) / d[k];
        }

        double cornerQ = Scalar.Abs1(q[k, k]) * d[k] * d[k] / 2, cornerG = Scalar.Abs1(g[k, k]) / d[k] / d[k] / 2;
        if (growing + cornerQ == 0 || shrinking + cornerG == 0) return 1;
        double factor = 1, step = Sum(2) < Sum(1) ? 2 : 0.5;
        for (int count = 0; count < LargestStep && Sum(factor * step) < Worthwhile * Sum(factor); count++)
            factor *= step;
        return factor;

        double Sum(double f) => fixedPart + (growing + cornerQ * f) * f + (shrinking + cornerG / f) / f;
    }
}
