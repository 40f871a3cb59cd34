namespace NumLinAlg;

/// <summary>The textbook formulas, which share nothing with elimination and so serve to check it.</summary>
internal static class Expansions
{
    private const int LargestLaplaceOrder = 20;
    private const int LargestPermutationOrder = 10;

    public static BigInteger Laplace(Matrix<BigInteger> a)
    {
        RequireOrder(a, LargestLaplaceOrder, "Laplace expansion");

        // minors[s] is the minor of the columns in the set s and as many leading rows, expanded along its last row.
        var minors = new BigInteger[1 << a.Rows];
        minors[0] = 1;
        for (int set = 1; set < minors.Length; set++)
        {
            Cancellation.ThrowIfRequested();
            int row = BitOperations.PopCount((uint)set) - 1, place = 0;
            for (int rest = set; rest != 0; rest &= rest - 1, place++)
            {
                int column = BitOperations.TrailingZeroCount(rest);
                var term = a[row, column] * minors[set & ~(1 << column)];
                minors[set] += (row + place) % 2 == 0 ? term : -term;
            }
        }

        return minors[^1];
    }

    public static BigInteger SumOverPermutations(Matrix<BigInteger> a)
    {
        RequireOrder(a, LargestPermutationOrder, "The sum over permutations");
        return Extend(0, 0, 1);

        // The sum over the ways to give the remaining rows the unused columns. Each used column further right is an
        // inversion.
        BigInteger Extend(int row, uint used, BigInteger product)
        {
            if (row == a.Rows || product.IsZero) return product;
            Cancellation.ThrowIfRequested();
            var sum = BigInteger.Zero;
            for (int column = 0; column < a.Columns; column++)
            {
                if ((used >> column & 1) != 0) continue;
                var terms = Extend(row + 1, used | 1u << column, product * a[row, column]);
                sum += BitOperations.PopCount(used >> column) % 2 == 0 ? terms : -terms;
            }

            return sum;
        }
    }

    /// <summary>Cramer's rule for the system [A b].</summary>
    public static Rational[] Cramer(Matrix<BigInteger> system)
    {
        int n = system.Rows;
        var determinant = IntegerAlgebra.Determinant(system[.., ..n]);
        if (determinant.IsZero) throw IntegerAlgebra.Singular();
        return [.. Enumerable.Range(0, n).Select(k => new Rational(
            IntegerAlgebra.Determinant(Matrix.Create(n, n, (i, j) => system[i, j == k ? n : j])), determinant))];
    }

    private static void RequireOrder(Matrix<BigInteger> a, int largest, string method)
    {
        if (a.Rows <= largest) return;
        throw new ArgumentException(
            $"{method} is limited to order {largest}, but the matrix is {a.Rows}×{a.Columns}. Use Determinant().",
            nameof(a));
    }
}
