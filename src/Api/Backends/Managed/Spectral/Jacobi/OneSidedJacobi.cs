using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The one-sided Jacobi method (Hestenes 1958; Demmel and Veselić 1992), for double and Complex: rotates pairs of
/// columns of an m×n matrix X until all are orthogonal, and applies the same rotations to V. Both are overwritten.
/// Each column is kept near length 1 with an exponent of its own, so their lengths may span the whole range.
/// </summary>
internal sealed unsafe class OneSidedJacobi<T> where T : INumberBase<T>
{
    private const int MostSweeps = 60;

    /// <summary>
    /// A column that cancellation has brought below this exponent is zero in any floating-point type.
    /// </summary>
    private const int VanishingExponent = -1100;

    private readonly Matrix<T> _x, _v;
    private readonly double _tolerance;

    // Column j is the stored one, whose squared length is _squares[j], times 2^_exponents[j].
    private readonly double[] _squares;
    private readonly int[] _exponents;

    // The last sweep that changed each column.
    private readonly int[] _changed;
    private int _sweep;

    public OneSidedJacobi(Matrix<T> x, Matrix<T> v)
    {
        Debug.Assert(typeof(T) != typeof(float) && x.Columns == v.Columns, "X and V are of doubles, and as wide.");
        (_x, _v, _tolerance) = (x, v, (2 + Math.Sqrt(x.Rows)) * Scalar.Eps<T>());
        (_squares, _exponents, _changed) = (new double[x.Columns], new int[x.Columns], new int[x.Columns]);
    }

    /// <summary>The final lengths of the columns, which are then divided by them; null without convergence.</summary>
    public double[]? Run()
    {
        for (_sweep = 1; _changed.Contains(_sweep - 1); _sweep++)
        {
            if (_sweep > MostSweeps) return null;
            for (int j = 0; j < _x.Columns; j++) Measure(j);
            Sweep();
        }

        var lengths = new double[_x.Columns];
        for (int j = 0; j < lengths.Length; j++)
        {
            double length = Math.Sqrt(_squares[j]);
            if (length > 0) Vectors.Divide(_x.AsSpan().Column(j), Scalar.FromReal<T>(length));
            lengths[j] = Math.ScaleB(length, _exponents[j]);
        }

        return lengths;
    }

    /// <summary>(x, y) ← (c·x − down·y, c·y + up·x).</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Combine(Span<T> x, Span<T> y, double c, double down, double up)
    {
        fixed (T* first = x, second = y)
        {
            double* p = (double*)first, q = (double*)second;
            nint length = x.Length * Parts.PerEntry<T>(), i = 0;
            Vector<double> cosine = new(c), minusDown = new(-down), plusUp = new(up);
            for (; i + Vector<double>.Count <= length; i += Vector<double>.Count)
            {
                Vector<double> left = Vector.Load(p + i), right = Vector.Load(q + i);
                Vector.MultiplyAddEstimate(minusDown, right, cosine * left).Store(p + i);
                Vector.MultiplyAddEstimate(plusUp, left, cosine * right).Store(q + i);
            }

            for (; i < length; i++) (p[i], q[i]) = (c * p[i] - down * q[i], c * q[i] + up * p[i]);
        }
    }

    /// <summary>
    /// Visits every pair once. Pairs of blocks with the same sum of indices share no column, so they run at the same
    /// time, with the result of taking the pairs row by row.
    /// </summary>
    private void Sweep()
    {
        int width = Tuning.JacobiBlockWidth, blocks = (_x.Columns + width - 1) / width;
        for (int sum = 0; sum <= 2 * (blocks - 1); sum++)
        {
            Cancellation.ThrowIfRequested();
            int first = Math.Max(sum - (blocks - 1), 0), last = sum - first;
            Team.For(sum / 2 - first + 1, task => SweepBlocks((first + task) * width, (last - task) * width, width));
        }
    }

    [MethodImpl(Jit.Optimize)]
    private void SweepBlocks(int left, int right, int width)
    {
        for (int p = left; p < Math.Min(left + width, _x.Columns); p++)
        {
            for (int q = Math.Max(right, p + 1); q < Math.Min(right + width, _x.Columns); q++)
            {
                // Two columns that the last sweep left alone are known to be orthogonal.
                if (Math.Max(_changed[p], _changed[q]) < _sweep - 1) continue;
                if (_exponents[p] >= _exponents[q]) Orthogonalize(p, q);
                else Orthogonalize(q, p);
            }
        }
    }

    /// <summary>Rotates columns p and q, of which p has the larger exponent, unless they are orthogonal.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Orthogonalize(int p, int q)
    {
        MatrixSpan<T> x = _x, v = _v;
        T product = Vectors.Dot<T>(x.Column(p), x.Column(q));
        if (!(Scalar.AbsSquared(product) > _tolerance * _tolerance * _squares[p] * _squares[q])) return;

        // Turning column q by a phase makes the product, and so the rotation, real.
        double overlap = Scalar.IsComplex<T>() ? Scalar.Abs(product) : Scalar.Real(product);
        if (Scalar.IsComplex<T>())
        {
            T phase = Scalar.Divide(Scalar.Conjugate(product), overlap);
            Vectors.Scale(phase, x.Column(q));
            Vectors.Scale(phase, v.Column(q));
        }

        // The tangent of the angle is ratio·slope. The slope stays in range even when the ratio underflows.
        double ratio = Math.ScaleB(1, _exponents[q] - _exponents[p]);
        double gap = (ratio * ratio * _squares[q] - _squares[p]) / (2 * overlap);
        double slope = 1 / (gap + Math.CopySign(Math.Sqrt(ratio * ratio + gap * gap), gap));
        double tangent = ratio * slope, cosine = 1 / Math.Sqrt(1 + tangent * tangent);
        Combine(x.Column(p), x.Column(q), cosine, cosine * tangent * ratio, cosine * slope);
        Combine(v.Column(p), v.Column(q), cosine, cosine * tangent, cosine * tangent);
        Record(p, _squares[p] - tangent * ratio * overlap);
        Record(q, _squares[q] + slope * overlap);
    }

    /// <summary>Takes the predicted squared length of a rotated column, unless it has lost digits.</summary>
    private void Record(int j, double predicted)
    {
        _changed[j] = _sweep;
        if (predicted > 0.25) _squares[j] = predicted;
        else Measure(j);
    }

    /// <summary>Brings the length of a stored column between 1 and 2, and finds its square.</summary>
    private void Measure(int j)
    {
        var column = _x.AsSpan().Column(j);
        int excess = SafeRange.Unit.ExponentFor(Vectors.Norm2<T>(column));
        Vectors.ScaleB(column, -excess);
        _exponents[j] += excess;
        if (_exponents[j] < VanishingExponent) column.Clear();
        _squares[j] = Scalar.Real(Vectors.Dot<T>(column, column));
    }
}
