namespace NumLinAlg;

/// <summary>
/// P·A = L·U for an n×n band matrix with p diagonals below the main one and q above:
/// <c>(L * U)[i, j] == a[RowPermutation[i], j]</c>. A solve takes about 2n(2p + q) operations.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class BandLuFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly BandFactors<T> _factors;
    private readonly int[] _swaps;

    internal BandLuFactorization(BandFactors<T> factors, Pivoting pivoting, int[] swaps, InputScale scale)
        : base(factors.Order, factors.Order, scale)
    {
        (_factors, Pivoting, _swaps) = (factors, pivoting, swaps);
        ZeroPivot = FirstZeroPivot(factors);
    }

    /// <summary>How the pivots were chosen.</summary>
    public Pivoting Pivoting { get; }

    /// <summary>
    /// A new copy of the unit lower triangular factor. Without pivoting its bandwidth is p. With pivoting a column
    /// still has at most p multipliers, but swaps can carry them far down, so the copy may need up to n² entries.
    /// </summary>
    /// <exception cref="ArgumentException">The band of the copy does not fit in one array.</exception>
    public BandMatrix<T> L
    {
        get
        {
            int bandwidth = _factors.Lower;
            VisitMultipliers((i, j, _) => bandwidth = Math.Max(bandwidth, i - j));
            var lower = BandMatrix.Create(Rows, bandwidth, 0, static (i, j) => i == j ? T.One : T.Zero);
            VisitMultipliers((i, j, multiplier) => lower[i, j] = multiplier);
            return lower;
        }
    }

    /// <summary>A new copy of the upper triangular factor: bandwidth q without pivoting and p + q with.</summary>
    public BandMatrix<T> U =>
        BandMatrix.Create(Rows, 0, _factors.Upper, (i, j) => Scalar.ScaleB(_factors[i, j], Scale.Columns?[j] ?? 0));

    /// <summary>The order in which the rows of A were used.</summary>
    public Permutation RowPermutation => field ??= Permutation.FromSwaps(_swaps, Rows);

    /// <summary>Whether a pivot is exactly zero, in which case solves are refused.</summary>
    public bool IsSingular => ZeroPivot >= 0;

    internal override int ZeroPivot { get; }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        if (Kernels.TryBandSolve(_factors, _swaps, adjoint, x)) return;
        int tasks = Math.Min(Team.TasksFor((double)_factors.Entries.Length * x.Columns / 1000), x.Columns);
        Team.Run(tasks, new SolveJob(this, x, adjoint, tasks));
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        var product = ScaledProduct<T>.One * Scalar.FromReal<T>(Permutation.SignOfSwaps(_swaps));
        for (int k = 0; k < Rows; k++) product *= _factors[k, k];
        return product;
    }

    [MethodImpl(Jit.Optimize)]
    private static int FirstZeroPivot(BandFactors<T> factors)
    {
        for (int k = 0; k < factors.Order; k++)
        {
            if (T.IsZero(factors[k, k])) return k;
        }

        return -1;
    }

    /// <summary>Gives each nonzero multiplier with its place in L, the row to which later swaps carry it.</summary>
    private void VisitMultipliers(Action<int, int, T> visit)
    {
        int[] destination = [.. Enumerable.Range(0, Rows)];
        for (int k = Rows - 1; k >= 0; k--)
        {
            var multipliers = _factors.Multipliers(k);
            for (int i = 0; i < multipliers.Length; i++)
            {
                if (!T.IsZero(multipliers[i])) visit(destination[k + 1 + i], k, multipliers[i]);
            }

            (destination[k], destination[_swaps[k]]) = (destination[_swaps[k]], destination[k]);
        }
    }

    private readonly ref struct SolveJob(BandLuFactorization<T> lu, MatrixSpan<T> x, bool adjoint, int tasks) : IJob
    {
        private readonly MatrixSpan<T> _x = x;

        public void Run(int task)
        {
            var share = _x[.., Team.Share(_x.Columns, task, tasks)];
            for (int j = 0; j < share.Columns; j++)
            {
                Cancellation.ThrowIfRequested();
                if (adjoint) lu._factors.SolveAdjoint(lu._swaps, share.Column(j));
                else lu._factors.Solve(lu._swaps, share.Column(j));
            }
        }
    }
}
