namespace NumLinAlg;

/// <summary>
/// Eigenvectors from a generalized Schur form: solve (β·S − α·R)·x = 0 upwards, then multiply by Z. The 2×2 blocks of a
/// real form are split by complex rotations first, and one vector of each conjugate pair is solved for.
/// </summary>
internal static class PencilVectors
{
    /// <summary>A vector is scaled down when an entry passes this, long before any could overflow.</summary>
    private const double Large = 1e100;

    /// <summary>
    /// Unit eigenvectors for the eigenvalues of the form. Row i is first multiplied by 2^rowExponents[i].
    /// </summary>
    public static Matrix<Complex> Of<T>(PencilForm<T> form, int[]? rowExponents)
        where T : INumberBase<T>
    {
        int n = form.S.Rows;
        Matrix<Complex> s = form.S.Convert<Complex>(), r = form.R.Convert<Complex>(), z = form.Z.Convert<Complex>();
        if (!Kernels.SplitBlocks(new Pencil<Complex>(s, r, default, z)))
            throw new ConvergenceException($"The eigenvectors of a pair of order {n} did not converge.");

        int[] solved = [.. Enumerable.Range(0, n).Where(k => SchurBlock.OrderUpTo<T>(form.S, k) == 1)];
        var x = Matrix.Zeros<Complex>(n, solved.Length);
        int tasks = Team.TasksFor((double)n * n * solved.Length / 2000);
        Team.For(tasks, task =>
        {
            for (int j = task; j < solved.Length; j += tasks)
                Substitute(s, r, Scalar.Eps<T>(), x.AsSpan().Column(j)[..(solved[j] + 1)]);
        });

        var images = z * x;
        Scaling.Apply<Complex>(images, rowExponents, null);
        var vectors = Matrix.Uninitialized<Complex>(n, n);
        for (int j = 0; j < solved.Length; j++)
        {
            int k = solved[j];
            bool isPair = SchurBlock.OrderFrom<T>(form.S, k) == 2;
            var vector = images.AsSpan().Column(j);
            Normalize(vector, isReal: !Scalar.IsComplex<T>() && !isPair);
            vector.CopyTo(vectors.AsSpan().Column(k));
            if (!isPair) continue;

            // Splitting may have put either of the two conjugates first.
            vector.CopyTo(vectors.AsSpan().Column(k + 1));
            bool isUpper = (s[k, k] * Complex.Conjugate(r[k, k])).Imaginary > 0;
            Blocks.Conjugate(vectors.AsSpan().Slice(0, isUpper ? k + 1 : k, n, 1));
        }

        return vectors;
    }

    /// <summary>Writes the eigenvector of the triangular pair whose last entry belongs to its eigenvalue.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Substitute(
        ReadOnlyMatrixSpan<Complex> s, ReadOnlyMatrixSpan<Complex> r, double eps, Span<Complex> x)
    {
        Cancellation.ThrowIfRequested();
        int k = x.Length - 1;
        double size = Math.Max(Scalar.MaxPart(s[k, k]), Scalar.MaxPart(r[k, k]));
        Complex alpha = Scalar.Divide(s[k, k], size), beta = Scalar.Divide(r[k, k], size);
        x[k] = 1;
        for (int j = k; j > 0; j--)
        {
            Vectors.AddScaled(-beta * x[j], s.Column(j)[..j], x);
            Vectors.AddScaled(alpha * x[j], r.Column(j)[..j], x);

            // A repeated eigenvalue gives a zero pivot; raising it changes the pair by no more than rounding has.
            Complex left = beta * s[j - 1, j - 1], right = alpha * r[j - 1, j - 1];
            double floor = Math.Max(eps * (Scalar.Abs1(left) + Scalar.Abs1(right)), 1 / Large);
            x[j - 1] = Scalar.Quotient(x[j - 1], Scalar.Abs1(left - right) < floor ? floor : left - right);
            if (Scalar.MaxPart(x[j - 1]) > Large) Vectors.ScaleB(x, -Scalar.Exponent(x[j - 1]));
        }

        Vectors.ScaleB(x, -Math.ILogB(Vectors.MaxPart<Complex>(x)));
    }

    /// <summary>
    /// Scales to 2-norm 1, with the largest entry real and positive; a real vector loses its rounding.
    /// </summary>
    private static void Normalize(Span<Complex> vector, bool isReal)
    {
        int largest = Vectors.IndexOfMaxAbs<Complex>(vector);
        Vectors.Divide(vector, vector[largest]);
        vector[largest] = 1;
        for (int i = 0; i < vector.Length && isReal; i++) vector[i] = vector[i].Real;
        Vectors.Divide(vector, Vectors.Norm2<Complex>(vector));
    }
}
