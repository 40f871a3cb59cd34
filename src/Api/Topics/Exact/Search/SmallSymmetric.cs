namespace NumLinAlg;

/// <summary>
/// A workspace for one small symmetric integer matrix after another. The determinant and adjugate are exact, so
/// κ₂ = ρ(A)·ρ(adj A)/|det A| needs only largest eigenvalues and is accurate however large it is.
/// </summary>
/// <typeparam name="TInt">An integer type with at least <see cref="SymmetricFamily.Bits"/> bits.</typeparam>
internal sealed class SmallSymmetric<TInt>(int order) where TInt : IBinaryInteger<TInt>
{
    private const int MostSweeps = 60;

    private readonly TInt[] _product = new TInt[order * order];
    private readonly double[] _work = new double[order * order];

    /// <summary>The matrix, both halves, for the caller to fill.</summary>
    public long[] Entries { get; } = new long[order * order];

    public TInt[] Adjugate { get; } = new TInt[order * order];

    public TInt Determinant { get; private set; } = TInt.Zero;

    public bool IsPositiveDefinite { get; private set; }

    public void Set(int i, int j, long value) => Entries[i * order + j] = Entries[j * order + i] = value;

    /// <summary>
    /// Finds the adjugate and determinant by the recurrence of Faddeev and Le Verrier, which needs no pivots:
    /// B₁ = I, eₖ = trace(A·Bₖ)/k, Bₖ₊₁ = eₖI − A·Bₖ. The eₖ are the elementary symmetric functions of the eigenvalues.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Expand()
    {
        int n = order;
        Span<TInt> b = Adjugate, product = _product;
        ReadOnlySpan<long> a = Entries;
        b.Fill(TInt.Zero);
        for (int i = 0; i < n; i++) b[i * n + i] = TInt.One;
        IsPositiveDefinite = true;
        for (int k = 1; k <= n; k++)
        {
            var trace = TInt.Zero;
            for (int i = 0; i < n; i++)
            {
                // The product is symmetric, and the last one is needed only for its trace.
                for (int j = k == n ? i : 0; j <= i; j++)
                    product[i * n + j] = k == 1
                        ? TInt.CreateTruncating(a[i * n + j])
                        : Dot(a.Slice(i * n, n), b.Slice(j * n, n));
                trace += product[i * n + i];
            }

            Determinant = trace / TInt.CreateTruncating(k);
            IsPositiveDefinite &= Determinant > TInt.Zero;
            for (int i = 0; i < n && k < n; i++)
            {
                for (int j = 0; j < i; j++) b[i * n + j] = b[j * n + i] = -product[i * n + j];
                b[i * n + i] = Determinant - product[i * n + i];
            }
        }
    }

    /// <summary>
    /// κ₂ of the expanded, nonsingular matrix, or 0 once it is known to be below <paramref name="least"/>.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public double Condition(double least = 0)
    {
        double determinant = Math.Abs(double.CreateTruncating(Determinant));
        double adjugateNorm = Load<TInt>(Adjugate), norm = Load<long>(Entries);
        if (norm * adjugateNorm < least * determinant) return 0;
        double radius = SpectralRadius(norm);
        if (radius * adjugateNorm < least * determinant) return 0;
        return Math.Max(1, radius * SpectralRadius(Load<TInt>(Adjugate)) / determinant);
    }

    [MethodImpl(Jit.Inline)]
    public static TInt Dot(ReadOnlySpan<long> x, ReadOnlySpan<TInt> y)
    {
        var sum = TInt.Zero;
        for (int i = 0; i < x.Length; i++) sum += TInt.CreateTruncating(x[i]) * y[i];
        return sum;
    }

    /// <summary>Copies a matrix to the floating-point workspace and returns its Frobenius norm.</summary>
    [MethodImpl(Jit.Optimize)]
    private double Load<T>(ReadOnlySpan<T> a) where T : INumberBase<T>
    {
        double squares = 0;
        for (int i = 0; i < a.Length; i++)
        {
            double x = _work[i] = double.CreateTruncating(a[i]);
            squares += x * x;
        }

        return Math.Sqrt(squares);
    }

    /// <summary>
    /// Jacobi's method. Unlike a backend's, its rounding is the same everywhere, so ties fall the same way.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private double SpectralRadius(double norm)
    {
        int n = order;
        Span<double> a = _work;
        bool rotated = true;
        for (int sweep = 0; rotated; sweep++)
        {
            if (sweep == MostSweeps) throw new ConvergenceException("Jacobi's method did not converge.");
            rotated = false;
            for (int p = 0; p < n; p++)
            {
                for (int q = p + 1; q < n; q++)
                {
                    if (Math.Abs(a[p * n + q]) <= Scalar.Eps<double>() * norm) continue;
                    Rotate(a, n, p, q);
                    rotated = true;
                }
            }
        }

        double radius = 0;
        for (int i = 0; i < n; i++) radius = Math.Max(radius, Math.Abs(a[i * n + i]));
        return radius;
    }

    [MethodImpl(Jit.Inline)]
    private static void Rotate(Span<double> a, int n, int p, int q)
    {
        double off = a[p * n + q], gap = (a[q * n + q] - a[p * n + p]) / 2;
        double tangent = off / (gap + Math.CopySign(Math.Sqrt(gap * gap + off * off), gap));
        double cosine = 1 / Math.Sqrt(1 + tangent * tangent), sine = tangent * cosine;
        for (int k = 0; k < n; k++)
        {
            if (k == p || k == q) continue;
            double x = a[p * n + k], y = a[q * n + k];
            a[p * n + k] = a[k * n + p] = cosine * x - sine * y;
            a[q * n + k] = a[k * n + q] = sine * x + cosine * y;
        }

        a[p * n + p] -= tangent * off;
        a[q * n + q] += tangent * off;
        a[p * n + q] = a[q * n + p] = 0;
    }
}
