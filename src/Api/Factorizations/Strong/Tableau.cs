namespace NumLinAlg;

/// <summary>
/// For a matrix [B C; D E] with B of order k, the table [B⁻¹, B⁻¹·C; −D·B⁻¹, E − D·B⁻¹·C]. Its entries tell by what
/// factor each move would change the volume of B, and one Gauss–Jordan exchange, O(mn) operations, follows the move.
/// </summary>
internal abstract unsafe class Tableau<T>(Scratch<T> space, int order, VolumeGoal goal) where T : INumberBase<T>
{
    /// <summary>Removing must gain this much, lest rounding add and remove one column for ever.</summary>
    protected const double RemovalGain = 1.001;

    private readonly T* _entries = space.Pointer;
    private readonly int _rows = space.Matrix.Rows, _columns = space.Matrix.Columns;
    private double _peakInverse;

    /// <summary>k.</summary>
    public int Order { get; protected set; } = order;

    protected int Moves { get; private set; }

    /// <summary>The table, in workspace that the caller holds for as long as it uses the tableau.</summary>
    protected MatrixSpan<T> Entries => new(ref *_entries, _rows, _columns, _rows);

    protected VolumeGoal Goal { get; } = goal;

    /// <summary>Makes up to so many moves, and tells whether there was one.</summary>
    public bool Improve(int mostMoves)
    {
        for (; Moves < mostMoves && Move(); Moves++) Cancellation.ThrowIfRequested();
        return Moves > 0;
    }

    /// <summary>Inverts an upper triangle in place: the corner of [A B; 0 C]⁻¹ is −A⁻¹·B·C⁻¹.</summary>
    [MethodImpl(Jit.Optimize)]
    protected static void InvertUpper(MatrixSpan<T> upper)
    {
        int order = upper.Columns, half = order / 2;
        if (order <= Tuning.TableauInverseLeaf)
        {
            using var copy = new Scratch<T>(order, order);
            upper.CopyTo(copy.Matrix);
            Blocks.SetIdentity(upper);
            Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, copy.Matrix, upper);
            return;
        }

        MatrixSpan<T> first = upper[..half, ..half], corner = upper[..half, half..], second = upper[half.., half..];
        for (int j = 0; j < corner.Columns; j++) Vectors.Scale(-T.One, corner.Column(j));
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, first, corner);
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Upper, Transposition.None, false, second, corner);
        InvertUpper(first);
        InvertUpper(second);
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
        var table = Entries;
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
