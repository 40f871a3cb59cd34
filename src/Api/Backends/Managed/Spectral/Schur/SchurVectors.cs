using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Eigenvectors from a Schur form A = Z·T·Z*: solve (T − λ·I)·x = 0 upwards, then multiply by Z (Peters and Wilkinson
/// 1970). Vectors are found a panel at a time, so that the multiplication is a matrix product (Gates, Haidar and
/// Dongarra 2014).
/// </summary>
internal static class SchurVectors
{
    /// <summary>
    /// Overwrites the n×n matrix Z by the eigenvectors, in the layout of <see cref="Kernels.Eigen"/>, given T and its
    /// eigenvalues in the order of its diagonal.
    /// </summary>
    public static void TransformToEigenvectors<T>(
        ReadOnlyMatrixSpan<T> t, ReadOnlySpan<Complex> values, MatrixSpan<T> z)
        where T : INumberBase<T>
    {
        Debug.Assert(t.Rows == t.Columns && values.Length >= t.Rows && z.Rows == t.Rows && z.Columns == t.Rows);

        // An eigenvector needs only the Schur vectors up to its own, so panels taken from the right can overwrite Z.
        int n = t.Rows, panel = Math.Min(Tuning.EigenvectorPanel, n);
        using Scratch<T> solutions = new(n, panel + 1), images = new(n, panel + 1);
        for (int end = n, start; end > 0; end = start)
        {
            start = Math.Max(end - panel, 0);
            start -= SchurBlock.OrderUpTo(t, start) - 1;
            MatrixSpan<T> x = solutions.Matrix[..end, ..(end - start)], image = images.Matrix[.., ..(end - start)];
            x.Fill(T.Zero);
            int tasks = Team.TasksFor((double)end * end * x.Columns / 5000);
            Team.Run(tasks, new Substitutions<T>(t, values, start, x, tasks));
            Products.Multiply<T>(T.One, z[.., ..end], Transposition.None, x, Transposition.None, T.Zero, image);
            image.CopyTo(z[.., start..end]);
        }
    }

    /// <summary>The vectors of one panel. A real matrix holds a complex vector as two columns.</summary>
    private readonly ref struct Substitutions<T>(
        ReadOnlyMatrixSpan<T> t, ReadOnlySpan<Complex> values, int start, MatrixSpan<T> x, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _t = t;
        private readonly ReadOnlySpan<Complex> _values = values;
        private readonly MatrixSpan<T> _x = x;

        // All the vectors of a task advance together, so that each column of T is fetched once for them all.
        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var share = Team.Share(_x.Columns, task, tasks);
            int from = start + share.Start.Value, to = start + share.End.Value;
            if (from < to) from += SchurBlock.OrderUpTo(_t, from) - 1;
            if (from >= to) return;
            for (int end = to + SchurBlock.OrderFrom(_t, to - 1) - 1, row; end > 0; end = row)
            {
                Cancellation.ThrowIfRequested();
                row = end - SchurBlock.OrderUpTo(_t, end - 1);
                for (int k = Math.Max(from, row), width; k < to; k += width)
                {
                    width = SchurBlock.OrderFrom(_t, k);
                    var vector = _x.Slice(0, k - start, k + width, width);
                    if (k == row) Begin(vector, k);
                    else if (end - row == 1) SolveSingle(vector, row, _values[k]);
                    else SolvePair(vector, row, _values[k]);
                    for (int part = 0; part < width; part++)
                    {
                        var column = vector.Column(part);
                        for (int j = row; j < end; j++) Vectors.AddScaled(-column[j], _t.Column(j)[..row], column);
                    }
                }
            }

            for (int k = from; k < to; k += SchurBlock.OrderFrom(_t, k))
            {
                var vector = _x.Slice(0, k - start, _x.Rows, SchurBlock.OrderFrom(_t, k));
                Rescale(vector, -Math.ILogB(Norms.MaxPart<T>(vector)));
            }
        }

        private static Complex Get(MatrixSpan<T> vector, int i) => vector.Columns == 1
            ? Scalar.ToComplex(vector[i, 0])
            : new(Scalar.Real(vector[i, 0]), Scalar.Real(vector[i, 1]));

        private static void Set(MatrixSpan<T> vector, int i, Complex value)
        {
            vector[i, 0] = SchurBlock.Narrow<T>(value);
            if (vector.Columns == 2) vector[i, 1] = Scalar.FromReal<T>(value.Imaginary);
        }

        private static void Rescale(MatrixSpan<T> vector, int exponent)
        {
            for (int part = 0; part < vector.Columns; part++) Vectors.ScaleB(vector.Column(part), exponent);
        }

        /// <summary>
        /// A repeated eigenvalue gives a zero pivot; raising it changes T by no more than rounding has.
        /// </summary>
        private static Complex Raised(Complex pivot, Complex value)
        {
            double floor = Math.Max(Scalar.Eps<T>() * Scalar.Abs1(value), Scalar.MinNormal<T>() / Scalar.Eps<T>());
            return Scalar.Abs1(pivot) < floor ? floor : pivot;
        }

        /// <summary>Shrinks the vector if the quotient would be huge, and returns the exponent used.</summary>
        private static int MakeRoom(MatrixSpan<T> vector, double numerator, Complex pivot)
        {
            if (numerator <= Scalar.MaxPart(pivot) * (typeof(T) == typeof(float) ? 1e9 : 1e70)) return 0;
            int exponent = Scalar.Exponent(pivot) - Math.ILogB(numerator);
            Rescale(vector, exponent);
            return exponent;
        }

        /// <summary>Starts a vector with an eigenvector of its own diagonal block.</summary>
        private void Begin(MatrixSpan<T> vector, int k)
        {
            vector[k, 0] = T.One;
            if (vector.Columns == 1) return;
            Complex upper = SchurBlock.Eigenvalues(_t, k).Offset, lower = Scalar.ToComplex(_t[k + 1, k]);
            double size = Math.Max(Scalar.MaxPart(upper), Scalar.MaxPart(lower));
            Set(vector, k, Scalar.Divide(upper, size));
            Set(vector, k + 1, Scalar.Divide(lower, size));
        }

        /// <summary>Finds the entry in the row of a 1×1 block.</summary>
        [MethodImpl(Jit.Optimize)]
        private void SolveSingle(MatrixSpan<T> vector, int row, Complex value)
        {
            Complex pivot = Raised(Scalar.ToComplex(_t[row, row]) - value, value);
            MakeRoom(vector, Scalar.MaxPart(Get(vector, row)), pivot);
            Set(vector, row, Scalar.Quotient(Get(vector, row), pivot));
        }

        /// <summary>
        /// Finds the entries in the rows of a 2×2 block, with complete pivoting. The block is listed by columns, so
        /// index ^ 1 is the other entry of a column, index ^ 2 the other of a row, and index ^ 3 the opposite corner.
        /// </summary>
        [MethodImpl(Jit.Optimize)]
        private void SolvePair(MatrixSpan<T> vector, int row, Complex value)
        {
            Span<Complex> block =
            [
                Scalar.Real(_t[row, row]) - value, Scalar.Real(_t[row + 1, row]),
                Scalar.Real(_t[row, row + 1]), Scalar.Real(_t[row + 1, row + 1]) - value,
            ];
            int best = 0;
            for (int i = 1; i < 4; i++) best = Scalar.Abs1(block[i]) > Scalar.Abs1(block[best]) ? i : best;
            Complex pivot = Raised(block[best], value), factor = Scalar.Quotient(block[best ^ 1], pivot);
            Complex last = Raised(block[best ^ 3] - factor * block[best ^ 2], value);
            Complex upper = Get(vector, row + best % 2), lower = Get(vector, row + 1 - best % 2) - factor * upper;

            int exponent = MakeRoom(vector, Math.Max(Scalar.MaxPart(upper), Scalar.MaxPart(lower)), last);
            if (exponent != 0) (upper, lower) = (Scalar.ScaleB(upper, exponent), Scalar.ScaleB(lower, exponent));
            lower = Scalar.Quotient(lower, last);
            Set(vector, row + 1 - best / 2, lower);
            Set(vector, row + best / 2, Scalar.Quotient(upper - block[best ^ 2] * lower, pivot));
        }
    }
}
