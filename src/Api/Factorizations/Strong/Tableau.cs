namespace NumLinAlg;

/// <summary>
/// For a matrix [B C; D E] with B of order k, the table [B⁻¹, B⁻¹·C; −D·B⁻¹, E − D·B⁻¹·C]. Its entries tell by what factor
/// each move would change the volume of B, and one Gauss–Jordan exchange, O(mn) operations, follows the move.
/// </summary>
internal abstract class Tableau<T>(Matrix<T> entries, int order, VolumeGoal goal) where T : INumberBase<T>
{
    /// <summary>Removing must gain this much, lest rounding add and remove one column for ever.</summary>
    protected const double RemovalGain = 1.001;

    private double _peakInverse;

    /// <summary>k.</summary>
    public int Order { get; protected set; } = order;

    protected int Moves { get; private set; }

    protected Matrix<T> Entries { get; } = entries;

    protected VolumeGoal Goal { get; } = goal;

    /// <summary>Makes up to so many moves, and tells whether there was one.</summary>
    public bool Improve(int mostMoves)
    {
        for (; Moves < mostMoves && Move(); Moves++) Cancellation.ThrowIfRequested();
        return Moves > 0;
    }

    /// <summary>Writes the inverse of an upper triangle, a block of columns at a time so as to skip its zeros.</summary>
    protected static void InvertUpper(ReadOnlyMatrixSpan<T> upper, MatrixSpan<T> inverse)
    {
        Blocks.SetIdentity(inverse);
        for (int start = 0, end; start < upper.Columns; start = end)
        {
            end = Math.Min(start + Tuning.Block(96, 4), upper.Columns);
            Kernels.SolveTriangular(
                Side.Left, Triangle.Upper, Transposition.None, false, upper[..end, ..end], inverse[..end, start..end]);
        }
    }

    /// <summary>Makes the most promising move, if there is one and the table can still be trusted.</summary>
    protected abstract bool Move();

    /// <summary>Whether the inverse has shrunk so far that cancellation has spoiled the table.</summary>
    protected bool IsSpoiled(double inverseSize)
    {
        _peakInverse = Math.Max(_peakInverse, inverseSize);
        return !(inverseSize >= _peakInverse * Math.Sqrt(Scalar.Eps<T>())) || double.IsInfinity(inverseSize);
    }

    protected void Exchange(int row, int column)
    {
        var table = Entries.AsSpan();
        var multipliers = table.Column(column);
        T reciprocal = Scalar.Quotient(T.One, multipliers[row]);
        for (int j = 0; j < table.Columns; j++)
        {
            T weight = table[row, j] * reciprocal;
            if (j == column || T.IsZero(weight)) continue;
            Vectors.AddScaled<T>(-weight, multipliers, table.Column(j));
            table[row, j] = weight;
        }

        Vectors.Scale(-reciprocal, multipliers);
        multipliers[row] = reciprocal;
    }
}
