namespace NumLinAlg;

/// <summary>
/// An unreduced block of a bidiagonal or tridiagonal matrix, read from either end. QR iteration keeps the small values
/// of a graded matrix only if it chases from the large end to the small, and this lets one sweep serve both ways.
/// </summary>
internal readonly ref struct UnreducedBlock
{
    private readonly ref double _diagonal, _coupling;
    private readonly int _start, _step;

    public UnreducedBlock(Span<double> d, Span<double> e, int first, int last, bool reversed)
    {
        (_start, _step, Last) = (reversed ? last : first, reversed ? -1 : 1, last - first);
        _diagonal = ref d[_start];
        _coupling = ref e[reversed ? last - 1 : first];
    }

    /// <summary>The final position along the block, where values converge.</summary>
    public int Last { get; }

    [MethodImpl(Jit.Inline)]
    public ref double D(int position) => ref Unsafe.Add(ref _diagonal, position * _step);

    /// <summary>The entry that joins a position to the next.</summary>
    [MethodImpl(Jit.Inline)]
    public ref double E(int position) => ref Unsafe.Add(ref _coupling, position * _step);

    /// <summary>Rotates the vectors that belong to a position and the next.</summary>
    [MethodImpl(Jit.Inline)]
    public void Rotate<T>(MatrixSpan<T> vectors, int position, PlaneRotation rotation) where T : INumberBase<T> =>
        rotation.ApplyToColumns(vectors, _start + position * _step, _start + (position + 1) * _step);
}
