namespace NumLinAlg;

/// <summary>
/// A pair (A, B) of n×n matrices on its way to generalized Schur form, with the transformations Q and Z so far. Every
/// change keeps Q·A·Z* and Q·B·Z* as they were. Q is empty if it is not wanted.
/// </summary>
internal readonly ref struct Pencil<T>(MatrixSpan<T> a, MatrixSpan<T> b, MatrixSpan<T> q, MatrixSpan<T> z)
    where T : INumberBase<T>
{
    public MatrixSpan<T> A { get; } = a;

    public MatrixSpan<T> B { get; } = b;

    public MatrixSpan<T> Q { get; } = q;

    public MatrixSpan<T> Z { get; } = z;

    public int Order => A.Rows;

    /// <summary>Rotates rows k and k + 1. Both are zero before column <paramref name="from"/>.</summary>
    public void RotateRows(Givens<T> rotation, int k, int from)
    {
        SchurBlock.RotateRows(rotation, A.Slice(k, from, 2, Order - from));
        SchurBlock.RotateRows(rotation, B.Slice(k, from, 2, Order - from));
        if (!Q.IsEmpty) (rotation with { S = Scalar.Conjugate(rotation.S) }).Apply(Q.Column(k), Q.Column(k + 1));
    }

    /// <summary>Rotates columns k and k + 1. Both are zero from row <paramref name="end"/> on.</summary>
    public void RotateColumns(Givens<T> rotation, int k, int end)
    {
        rotation.Apply(A.Column(k)[..end], A.Column(k + 1)[..end]);
        rotation.Apply(B.Column(k)[..end], B.Column(k + 1)[..end]);
        rotation.Apply(Z.Column(k), Z.Column(k + 1));
    }

    /// <summary>Makes entry (k + 1, column) of A or B zero, by <see cref="RotateRows"/>.</summary>
    public void ZeroByRows(MatrixSpan<T> matrix, int k, int column, int from)
    {
        RotateRows(Givens<T>.Zeroing(matrix[k, column], matrix[k + 1, column], out _), k, from);
        matrix[k + 1, column] = T.Zero;
    }

    /// <summary>Makes entry (row, k) of A or B zero, by <see cref="RotateColumns"/>.</summary>
    public void ZeroByColumns(MatrixSpan<T> matrix, int row, int k, int end)
    {
        RotateColumns(ZeroingFirst(matrix[row, k], matrix[row, k + 1]), k, end);
        matrix[row, k] = T.Zero;
    }

    /// <summary>The rotation that sends (x, y) to (0, r).</summary>
    public static Givens<T> ZeroingFirst(T x, T y)
    {
        var mirrored = Givens<T>.Zeroing(y, x, out _);
        return mirrored with { S = -Scalar.Conjugate(mirrored.S) };
    }

    /// <summary>
    /// The eigenvalues of the 2×2 block at k, where B is triangular and nonsingular; the second is the one nearer
    /// a₂₂/b₂₂. A real block with complex eigenvalues gives exact conjugates, the positive imaginary part first.
    /// </summary>
    public (Complex First, Complex Second) BlockEigenvalues(int k)
    {
        Complex b11 = Scalar.ToComplex(B[k, k]), b22 = Scalar.ToComplex(B[k + 1, k + 1]);
        Complex upper = Scalar.Quotient(Scalar.ToComplex(A[k, k]), b11);
        Complex lower = Scalar.Quotient(Scalar.ToComplex(A[k + 1, k + 1]), b22);
        Complex below = Scalar.Quotient(Scalar.ToComplex(A[k + 1, k]), b11);
        Complex aboveA = Scalar.Quotient(Scalar.ToComplex(A[k, k + 1]), b22);
        Complex aboveB = Scalar.Quotient(Scalar.ToComplex(B[k, k + 1]), b22);

        // With the smaller diagonal ratio as the origin, t = λ − origin solves t² − 2·p·t − q = 0 (Moler and Stewart
        // 1973).
        Complex origin = Scalar.Abs1(upper) < Scalar.Abs1(lower) ? upper : lower;
        Complex p = ((upper - origin) + (lower - origin) - below * aboveB) * 0.5;
        Complex product = below * (aboveA - origin * aboveB), root = Complex.Sqrt(p * p + product);
        if (!Scalar.IsComplex<T>() && root.Imaginary != 0)
        {
            Complex value = new(origin.Real + p.Real, Math.Abs(root.Imaginary));
            return (value, Complex.Conjugate(value));
        }

        Complex larger = (p * Complex.Conjugate(root)).Real >= 0 ? p + root : p - root;
        Complex first = origin + larger, second = larger == 0 ? origin : origin - Scalar.Quotient(product, larger);
        return Scalar.Abs1(first - lower) >= Scalar.Abs1(second - lower) ? (first, second) : (second, first);
    }

    /// <summary>
    /// The eigenvalues α/β of a generalized Schur form, in the order of its diagonal; β is 0 or more.
    /// </summary>
    public (Complex Alpha, double Beta)[] Eigenvalues()
    {
        var values = new (Complex, double)[Order];
        for (int k = 0; k < Order; k += SchurBlock.OrderFrom<T>(A, k))
        {
            if (SchurBlock.OrderFrom<T>(A, k) == 1)
            {
                T phase = T.IsZero(B[k, k]) ? T.One : Scalar.Conjugate(Scalar.Sign(B[k, k]));
                values[k] = (Scalar.ToComplex(A[k, k] * phase), Scalar.Abs(B[k, k]));
                continue;
            }

            var (first, second) = BlockEigenvalues(k);
            double beta = Math.Sqrt(Scalar.Abs(B[k, k])) * Math.Sqrt(Scalar.Abs(B[k + 1, k + 1]));
            (values[k], values[k + 1]) = ((first * beta, beta), (second * beta, beta));
        }

        return values;
    }
}
