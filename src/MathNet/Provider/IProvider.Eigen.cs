namespace NumLinAlg;

internal partial interface IProvider<TEntry, T>
{
    // Math.NET leaves the eigenvalues of an unsymmetric matrix in the order in which its own iteration finds them.
    // Programs rely on that order, and no other method gives it. On a tiny real matrix its iteration is faster.
    void ILinearAlgebraProvider<TEntry>.EigenDecomp(
        bool isSymmetric, int order, TEntry[] matrix, TEntry[] matrixEv, Complex[] vectorEv, TEntry[] matrixD)
    {
        bool suits = isSymmetric && !IsTinyAndReal(order);
        if (!(suits && TryHermitianEigen(order, matrix, matrixEv, vectorEv, matrixD)))
            Fallback.EigenDecomp(isSymmetric, order, matrix, matrixEv, vectorEv, matrixD);
    }

    /// <summary>Writes the vectors, the ascending values, and those again on the diagonal of a matrix.</summary>
    private static bool TryHermitianEigen(int order, TEntry[] a, TEntry[] vectors, Complex[] values, TEntry[] diagonal)
    {
        if (!Holds(vectors, order, order) || !Holds(values, order, 1) || !Holds(diagonal, order, order)) return false;
        if (!TryOpenFinite(a, order, order, out var given)) return false;

        // Math.NET reads the lower triangle of a real matrix, as the kernel does, but more of a complex one.
        if (Scalar.IsComplex<T>() && Symmetry.FindAsymmetry<T>(given, skew: false, NoiseLevel) is not null)
            return false;

        using var work = new Scratch<T>(order, order);
        given.Flat.CopyTo(work.Span);
        Blocks.MakeHermitian(work.Matrix, Triangle.Lower);
        double[] spectrum;
        try
        {
            spectrum = HermitianSpectrum.Of(work.Matrix, wantVectors: true);
        }
        catch (ConvergenceException)
        {
            return false;
        }

        Store(work.Matrix, vectors);
        for (int k = 0; k < order; k++)
        {
            values[k] = spectrum[k];
            diagonal[k * order + k] = Narrow(Scalar.FromReal<T>(spectrum[k]));
        }

        return true;
    }
}
