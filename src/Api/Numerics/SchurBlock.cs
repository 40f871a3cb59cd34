namespace NumLinAlg;

/// <summary>
/// The diagonal blocks of a Schur form. They are 1×1, except that a real form keeps a 2×2 block for each conjugate
/// pair.
/// </summary>
internal static class SchurBlock
{
    /// <summary>The order of the block that starts at k.</summary>
    [MethodImpl(Jit.Inline)]
    public static int OrderFrom<T>(ReadOnlyMatrixSpan<T> t, int k) where T : INumberBase<T> =>
        k + 1 < t.Rows && !T.IsZero(t[k + 1, k]) ? 2 : 1;

    /// <summary>The order of the block that ends at k.</summary>
    [MethodImpl(Jit.Inline)]
    public static int OrderUpTo<T>(ReadOnlyMatrixSpan<T> t, int k) where T : INumberBase<T> =>
        k > 0 && !T.IsZero(t[k, k - 1]) ? 2 : 1;

    /// <summary>Writes the eigenvalues of a Schur form, in the order of its diagonal.</summary>
    public static void ReadEigenvalues<T>(ReadOnlyMatrixSpan<T> t, Span<Complex> values) where T : INumberBase<T>
    {
        for (int k = 0; k < t.Rows; k += OrderFrom(t, k))
        {
            if (OrderFrom(t, k) == 1) values[k] = Scalar.ToComplex(t[k, k]);
            else (values[k], values[k + 1], _) = Eigenvalues(t, k);
        }
    }

    /// <summary>
    /// The eigenvalues of the block [a b; c d] at k; the second is the one nearer d. (Offset, c) is an eigenvector of
    /// the first. A real block with complex eigenvalues gives exact conjugates, the positive imaginary part first.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static (Complex First, Complex Second, Complex Offset) Eigenvalues<T>(ReadOnlyMatrixSpan<T> h, int k)
        where T : INumberBase<T>
    {
        Complex a = Scalar.ToComplex(h[k, k]), b = Scalar.ToComplex(h[k, k + 1]);
        Complex c = Scalar.ToComplex(h[k + 1, k]), d = Scalar.ToComplex(h[k + 1, k + 1]), half = (a - d) * 0.5;
        double size = Math.Max(Scalar.MaxPart(half), Math.Sqrt(Scalar.MaxPart(b)) * Math.Sqrt(Scalar.MaxPart(c)));
        if (b == Complex.Zero || c == Complex.Zero || size == 0) return (a, d, a - d);

        int exponent = size is > 1e-100 and < 1e100 ? 0 : Math.ILogB(size);
        Complex p = Scaled(half, -exponent), product = Scaled(b, -exponent) * Scaled(c, -exponent);
        Complex root = Complex.Sqrt(p * p + product);
        if (!Scalar.IsComplex<T>() && root.Imaginary != 0)
        {
            Complex value = new(d.Real + half.Real, Math.ScaleB(Math.Abs(root.Imaginary), exponent));
            return (value, Complex.Conjugate(value), new(half.Real, value.Imaginary));
        }

        Complex offset = p.Real * root.Real + p.Imaginary * root.Imaginary >= 0 ? p + root : p - root;
        Complex change = Scaled(Scalar.Quotient(product, offset), exponent);
        return (a + change, d - change, Scaled(offset, exponent));

        static Complex Scaled(Complex x, int n) => n == 0 ? x : Scalar.ScaleB(x, n);
    }

    /// <summary>Makes an isolated 2×2 block triangular, unless it is real with complex eigenvalues.</summary>
    public static void Split<T>(MatrixSpan<T> h, int k, MatrixSpan<T> z) where T : INumberBase<T>
    {
        var (first, second, offset) = Eigenvalues<T>(h, k);
        if (!Scalar.IsComplex<T>() && first.Imaginary != 0) return;
        if (!z.IsEmpty) Rotate(Givens<T>.Zeroing(Narrow<T>(offset), h[k + 1, k], out _), h, k, k, k + 2, z);
        (h[k, k], h[k + 1, k], h[k + 1, k + 1]) = (Narrow<T>(first), T.Zero, Narrow<T>(second));
    }

    /// <summary>
    /// Gives every 2×2 block of a real Schur form equal diagonal entries, so that it reads [α b; c α] with b·c &lt; 0
    /// and eigenvalues α ± i·√(−b·c). A block whose eigenvalues turn out to be real is split.
    /// </summary>
    public static void Standardize<T>(MatrixSpan<T> t, MatrixSpan<T> z) where T : INumberBase<T>
    {
        for (int k = 0; k < t.Rows; k += OrderFrom<T>(t, k))
        {
            if (OrderFrom<T>(t, k) == 2) Split(t, k, z);
            if (OrderFrom<T>(t, k) == 1 || t[k, k] == t[k + 1, k + 1]) continue;

            // A rotation by θ turns a − d into (a − d)·cos 2θ + (b + c)·sin 2θ.
            double gap = Scalar.Real(t[k, k] - t[k + 1, k + 1]), sum = Scalar.Real(t[k, k + 1] + t[k + 1, k]);
            double radius = Scalar.Hypot(gap, sum), cosine = Math.Sqrt((1 + Math.Abs(sum) / radius) / 2);
            double sine = -Math.CopySign(1, sum) * (gap / radius) / (2 * cosine);
            T mean = Scalar.Multiply(t[k, k] + t[k + 1, k + 1], 0.5);
            Rotate(new(cosine, Scalar.FromReal<T>(sine)), t, k, k, k + 2, z);
            t[k, k] = t[k + 1, k + 1] = mean;
            Split(t, k, z);
        }
    }

    /// <summary>An index near the middle of a form of several blocks, at which no block is cut.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Middle<T>(ReadOnlyMatrixSpan<T> t) where T : INumberBase<T> =>
        t.Rows / 2 + OrderUpTo(t, t.Rows / 2) - 1;

    /// <summary>H ← G·H·G* and Z ← Z·G* on indices k and k + 1, which lie in the diagonal block start..end.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Rotate<T>(Givens<T> rotation, MatrixSpan<T> h, int k, int start, int end, MatrixSpan<T> z)
        where T : INumberBase<T>
    {
        RotateRows(rotation, h.Slice(k, start, 2, h.Columns - start));
        var conjugate = rotation with { S = Scalar.Conjugate(rotation.S) };
        conjugate.Apply(h.Column(k)[..end], h.Column(k + 1)[..end]);
        if (!z.IsEmpty) conjugate.Apply(z.Column(k), z.Column(k + 1));
    }

    /// <summary>Overwrites a matrix of two rows by G times it.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void RotateRows<T>(Givens<T> rotation, MatrixSpan<T> twoRows) where T : INumberBase<T>
    {
        ReadOnlyMatrixSpan<T> rows = twoRows;
        for (int j = 0; j < rows.Columns; j++) rotation.Apply(ref rows.At(0, j), ref rows.At(1, j));
    }

    /// <summary>The number as a <typeparamref name="T"/>; a real type drops the imaginary part.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Narrow<T>(Complex x) where T : INumberBase<T> => Scalar.FromParts<T>(x.Real, x.Imaginary);
}
