using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A real linear system of up to eight unknowns on the stack, as the 2×2 blocks of real Schur forms give rise to.
/// </summary>
internal readonly ref struct BlockSystem
{
    /// <summary>The length of storage that suits any system.</summary>
    public const int Storage = 8 * 9;

    private readonly Span<double> _rows;
    private readonly int _order;

    /// <summary>A system whose coefficients and right-hand side are all zero.</summary>
    [MethodImpl(Jit.Inline)]
    public BlockSystem(Span<double> storage, int order)
    {
        Debug.Assert(order <= 8);
        _order = order;
        _rows = storage[..(order * (order + 1))];
        _rows.Clear();
    }

    /// <summary>The coefficient of an unknown in an equation.</summary>
    public ref double this[int equation, int unknown]
    {
        [MethodImpl(Jit.Inline)]
        get => ref _rows[equation * (_order + 1) + unknown];
    }

    /// <summary>An entry of the right-hand side, or after <see cref="Solve"/> of the solution.</summary>
    [MethodImpl(Jit.Inline)]
    public ref double Value(int index) => ref this[index, _order];

    /// <summary>
    /// Gaussian elimination with partial pivoting, in place. A pivot below the floor is raised to it.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Solve(double floor)
    {
        int n = _order;
        for (int k = 0; k < n; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < n; i++) pivot = Math.Abs(this[i, k]) > Math.Abs(this[pivot, k]) ? i : pivot;
            for (int j = k; j <= n && pivot != k; j++) (this[k, j], this[pivot, j]) = (this[pivot, j], this[k, j]);
            if (Math.Abs(this[k, k]) < floor) this[k, k] = floor;
            for (int i = k + 1; i < n; i++)
            {
                double factor = this[i, k] / this[k, k];
                for (int j = k + 1; j <= n; j++) this[i, j] -= factor * this[k, j];
            }
        }

        for (int k = n - 1; k >= 0; k--)
        {
            Value(k) /= this[k, k];
            for (int i = 0; i < k; i++) Value(i) -= this[i, k] * Value(k);
        }
    }
}
