using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// Tells a matrix whose columns are exactly dependent from one that is merely ill-conditioned, which rounded pivots
/// cannot do. Every floating-point number is an integer times a power of two, so it has a residue modulo an odd prime,
/// and elimination on residues is exact. Independent columns pass for dependent ones only if all three primes divide
/// the determinant, and the question is asked only where 0 is within rounding error of the truth anyway.
/// </summary>
internal static class ExactDependence
{
    /// <summary>The test is unblocked, so it is kept to matrices for which it takes tens of milliseconds.</summary>
    public const int LargestOrder = 512;

    // Below 2²⁰, so that thousands of products add up exactly in a double; 1 modulo 4, so that −1 has a square root.
    private static ReadOnlySpan<int> Primes => [1048573, 1048549, 1048517];

    /// <summary>Whether the columns of a finite matrix, square or tall, are found to be exactly dependent.</summary>
    public static bool HasDependentColumns<T>(Matrix<T> a) where T : INumberBase<T>
    {
        if ((double)a.Rows * a.Columns * a.Columns > Math.Pow(LargestOrder, 3)) return false;
        foreach (int prime in Primes)
        {
            if (CountPivots(Residues(a, a.Rows, a.Columns, prime), prime, swapRows: true) == a.Columns) return false;
        }

        return true;
    }

    /// <summary>
    /// The last index of the first leading block of a finite square matrix that is found to be singular, or −1.
    /// </summary>
    public static int FirstSingularBlock<T>(Matrix<T> a) where T : INumberBase<T>
    {
        int order = Math.Min(a.Rows, LargestOrder), pivots = 0;
        if (order == 0) return -1;
        foreach (int prime in Primes)
        {
            // An unlucky prime can only stop the elimination too soon.
            pivots = Math.Max(pivots, CountPivots(Residues(a, order, order, prime), prime, swapRows: false));
            if (pivots == order) return -1;
        }

        return pivots;
    }

    /// <summary>
    /// How many steps elimination takes before it finds no pivot. It looks left, and so reduces each column only once
    /// all its updates have been added.
    /// </summary>
    private static int CountPivots(MatrixSpan<double> a, int prime, bool swapRows)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            var column = a.Column(j);
            for (int k = 0; k < j; k++)
            {
                double multiple = Reduce(column[k], prime);
                if (multiple != 0) Vectors.AddScaled<double>(-multiple, a.Column(k)[(k + 1)..], column[(k + 1)..]);
            }

            foreach (ref double entry in column[j..]) entry = Reduce(entry, prime);
            int pivot = column[j..].IndexOfAnyExcept(0.0);
            if (pivot < 0 || (pivot > 0 && !swapRows)) return j;
            Blocks.SwapRows(a, j, j + pivot);
            double inverse = Power((long)column[j], prime - 2, prime);
            foreach (ref double entry in column[j..]) entry = Reduce(entry * inverse, prime);
        }

        return a.Columns;
    }

    private static Matrix<double> Residues<T>(Matrix<T> a, int rows, int columns, int prime) where T : INumberBase<T>
    {
        long nonResidue = 2;
        while (Power(nonResidue, (prime - 1) / 2, prime) == 1) nonResidue++;
        double imaginaryUnit = Power(nonResidue, (prime - 1) / 4, prime);
        var powers = new Dictionary<int, double>();
        return Matrix.Create(rows, columns, (i, j) =>
            Reduce(Residue(Scalar.Real(a[i, j])) + imaginaryUnit * Residue(Scalar.Imaginary(a[i, j])), prime));

        double Residue(double x)
        {
            if (x == 0) return 0;
            int exponent = Math.ILogB(x) - 52;

            // By Fermat's little theorem 2^(prime − 1) is 1, which turns a negative exponent into a positive one.
            ref double power = ref CollectionsMarshal.GetValueRefOrAddDefault(powers, exponent, out bool known);
            if (!known) power = Power(2, exponent + prime - 1, prime);
            return Reduce((long)Math.ScaleB(x, -exponent) % prime * power, prime);
        }
    }

    /// <summary>The residue of least modulus of an integer below 2⁵².</summary>
    private static double Reduce(double x, double prime) => x - Math.Round(x / prime) * prime;

    private static long Power(long x, int exponent, int prime)
    {
        long result = 1;
        for (; exponent > 0; exponent >>= 1, x = x * x % prime)
        {
            if ((exponent & 1) != 0) result = result * x % prime;
        }

        return result;
    }
}
