namespace NumLinAlg;

/// <summary>
/// Eigenvectors for known eigenvalues of a matrix of moderate size. After one reduction A = Q·H·Q* to Hessenberg form,
/// H − λ·I is made triangular by n − 1 rotations, so each eigenvalue costs O(n²) (Wilkinson 1965; Ipsen 1997).
/// </summary>
internal sealed class InverseIteration
{
    private const int SubspaceSteps = 4;

    private readonly Matrix<Complex> _packed, _triangle;
    private readonly Complex[] _tau;
    private readonly Givens<Complex>[] _rotations;
    private readonly int _exponent;

    /// <param name="a">A square matrix of order 2 or more that is not zero.</param>
    public InverseIteration(Matrix<Complex> a)
    {
        int n = a.Rows;
        (_packed, _triangle) = (a.Clone(), Matrix.Zeros<Complex>(n, n));
        (_tau, _rotations) = (new Complex[n - 1], new Givens<Complex>[n - 1]);
        _exponent = Scaling.IntoRange<Complex>(_packed, SafeRange.Unit);
        Kernels.HessenbergManaged<Complex>(_packed, _tau);
    }

    /// <summary>Turns x toward the unit vector with the least residual ‖A·x − λ·x‖₂.</summary>
    public void Improve(Complex value, Span<Complex> x)
    {
        Triangularize(value, Scalar.Eps<Complex>());
        ApplyQ(MatrixSpan<Complex>.OfColumn(x), adjoint: true);
        SingularVectors.SolveForDirection<Complex>(_triangle, adjoint: true, x);
        SingularVectors.SolveForDirection<Complex>(_triangle, adjoint: false, x);
        ApplyQ(MatrixSpan<Complex>.OfColumn(x), adjoint: false);
    }

    /// <summary>The eigenvectors of Aᵀ, each by one step from a random start, for all the eigenvalues.</summary>
    public Matrix<Complex> VectorsOfTranspose(Complex[] values)
    {
        var vectors = new RandomSource(1).NormalMatrix<double>(values.Length, values.Length).Convert<Complex>();
        for (int j = 0; j < values.Length; j++)
        {
            // The small pivots of a graded matrix mean something, so they are raised only to avoid an overflow.
            Triangularize(values[j], Scalar.Eps<Complex>() * Scalar.Eps<Complex>());
            var x = vectors.AsSpan().Column(j);
            SingularVectors.SolveForDirection<Complex>(_triangle, adjoint: true, x);
            for (int i = x.Length - 2; i >= 0; i--) _rotations[i].Inverse.Apply(ref x[i], ref x[i + 1]);
        }

        ApplyQ(vectors, adjoint: false);
        Blocks.Conjugate<Complex>(vectors);
        return vectors;
    }

    /// <summary>
    /// An orthonormal basis of the invariant subspace for the eigenvalues nearest to a shift; null after an overflow.
    /// It is real if the matrix and the shift are.
    /// </summary>
    public Matrix<Complex>? Subspace(Complex shift, int dimension)
    {
        Triangularize(shift, Scalar.Eps<Complex>());
        var basis = new RandomSource(dimension).NormalMatrix<double>(_packed.Rows, dimension).Convert<Complex>();
        for (int step = 0; step < SubspaceSteps; step++)
        {
            for (int j = 0; j < dimension; j++) Rotate(basis.AsSpan().Column(j));
            Kernels.SolveTriangular<Complex>(Side.Left, Triangle.Upper, Transposition.None, false, _triangle, basis);
            if (!double.IsFinite(Norms.MaxPart<Complex>(basis))) return null;
            basis = basis.Qr().Q.Clone();
        }

        ApplyQ(basis, adjoint: false);
        return basis;
    }

    private void Triangularize(Complex shift, double leastPivot)
    {
        Cancellation.ThrowIfRequested();
        for (int j = 0; j < _packed.Columns; j++)
        {
            var column = _triangle.AsSpan().Column(j)[..(j + 1)];
            _packed.AsReadOnlySpan().Column(j)[..(j + 1)].CopyTo(column);
            column[j] -= Scalar.ScaleB(shift, -_exponent);
            Rotate(column);
            if (j < _rotations.Length)
                _rotations[j] = Givens<Complex>.Zeroing(column[j], _packed[j + 1, j], out column[j]);
        }

        SingularVectors.RaisePivots<Complex>(_triangle, leastPivot);
    }

    /// <summary>Applies as many of the rotations as reach only these entries.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Rotate(Span<Complex> x)
    {
        for (int i = 0; i + 1 < x.Length; i++) _rotations[i].Apply(ref x[i], ref x[i + 1]);
    }

    private void ApplyQ(MatrixSpan<Complex> x, bool adjoint) =>
        Kernels.ApplyQ<Complex>(_packed[1.., ..^1], _tau, adjoint, x[1.., ..]);
}
