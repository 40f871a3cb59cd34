namespace NumLinAlg;

/// <summary>
/// Finds exact dependence among the columns of a finite matrix, which rounded pivots cannot do, by elimination on its
/// residues. That costs one to three LU factorizations. Independent columns pass for dependent ones only if all three
/// primes divide the determinant, and the question is asked only where 0 is within rounding error of the truth anyway.
/// </summary>
internal static class ExactDependence
{
    private const int PrimeCount = 3;

    /// <summary>Whether the columns of a square or tall matrix are dependent.</summary>
    public static bool HasDependentColumns<T>(Matrix<T> a) where T : INumberBase<T> => Rank(a) < a.Columns;

    public static int Rank<T>(Matrix<T> a) where T : INumberBase<T> => Greatest(a, static lu => lu.Rank);

    /// <summary>The last index of the first leading block of a square matrix that is singular, or −1.</summary>
    public static int FirstSingularBlock<T>(Matrix<T> a) where T : INumberBase<T>
    {
        int order = Greatest(a, static lu => lu.NonsingularLeadingBlocks);
        return order < a.Rows ? order : -1;
    }

    /// <summary>The best count of pivots over the primes, as an unlucky prime can only find too few.</summary>
    private static int Greatest<T>(Matrix<T> a, Func<ModularLu, int> count) where T : INumberBase<T>
    {
        int most = Math.Min(a.Rows, a.Columns), greatest = 0;
        if (most == 0) return 0;
        var lu = Kernels.ModularLu(a.Rows, a.Columns);
        foreach (var modulus in Primes.For(most).Where(static modulus => modulus.Prime % 4 == 1).Take(PrimeCount))
        {
            FloatingResidues.Write<T>(a, modulus, lu.Input);
            lu.Factor(modulus);
            greatest = Math.Max(greatest, count(lu));
            if (greatest == most) break;
        }

        return greatest;
    }
}
