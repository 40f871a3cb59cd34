namespace NumLinAlg;

/// <summary>
/// 1 + Σ zⱼ²/(pⱼ − λ) = 0, whose poles pⱼ are the ascending dⱼ or, for singular values, their squares. There is one
/// root after each pole. It is held as an offset from the nearest pole, so that every pⱼ − λ has full relative
/// accuracy.
/// </summary>
internal sealed class SecularEquation(double[] d, double[] z, bool squared)
{
    private const int MostSteps = 200, StepsBeforeBisecting = 20;

    public double[] D => d;

    public double[] Z => z;

    public bool Squared => squared;

    /// <summary>The d of the pole from which each root is measured.</summary>
    public double[] Origins { get; } = new double[d.Length];

    public double[] Offsets { get; } = new double[d.Length];

    /// <summary>The difference of the poles that belong to two values of d.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Gap(Vector<double> x, Vector<double> y, bool squared) =>
        squared ? (x - y) * (x + y) : x - y;

    /// <inheritdoc cref="Gap(Vector{double}, Vector{double}, bool)"/>
    [MethodImpl(Jit.Inline)]
    public double Gap(double x, double y) => squared ? (x - y) * (x + y) : x - y;

    /// <summary>An eigenvalue or singular value.</summary>
    public double Value(int root) => Origins[root] + (squared
        ? Offsets[root] / (Origins[root] + Math.Sqrt(Origins[root] * Origins[root] + Offsets[root]))
        : Offsets[root]);

    /// <summary>Finds every root; false if one did not converge.</summary>
    public bool Solve()
    {
        int tasks = Team.TasksFor(d.Length * (d.Length + 100.0) / 1000);
        Team.For(tasks, task =>
        {
            for (int root = task; root < d.Length; root += tasks)
            {
                Cancellation.ThrowIfRequested();
                Offsets[root] = root + 1 < d.Length ? FindInnerRoot(root) : FindLastRoot();
            }
        });
        return double.IsFinite(Vectors.MaxPart<double>(Offsets));
    }

    /// <summary>The root x > 0 of c − near/x + far/(gap − x) that lies before the gap, if that is positive.</summary>
    [MethodImpl(Jit.Inline)]
    private static double ModelRoot(double c, double near, double far, double gap)
    {
        double sum = c * gap + near + far, difference = c * gap + far - near;
        double radical = Math.CopySign(Math.Sqrt(difference * difference + 4 * near * far), gap);
        return sum * gap > 0 ? 2 * near * gap / (sum + radical) : (sum - radical) / (2 * c);
    }

    /// <summary>The offset of the root between poles root and root + 1.</summary>
    [MethodImpl(Jit.Optimize)]
    private double FindInnerRoot(int root)
    {
        // The sign at the midpoint tells which pole is nearer, and the other terms are first taken as constant.
        double gap = Gap(d[root + 1], d[root]), half = gap / 2;
        double value = 1 + Sum(0, root + 1, d[root], half).Value + Sum(root + 1, d.Length, d[root], half).Value;
        var (origin, other, direction) = value >= 0 ? (root, root + 1, 1) : (root + 1, root, -1);
        double near = z[origin] * z[origin], far = z[other] * z[other];
        double guess = ModelRoot(direction * value + (near - far) / half, near, far, gap);
        return direction * Refine(root, origin, direction, gap, guess > 0 && guess < half ? guess : half, half);
    }

    /// <summary>The offset of the root after the last pole, which is at most ‖z‖².</summary>
    private double FindLastRoot()
    {
        int last = d.Length - 1;
        double limit = Vectors.Dot<double>(z, z), gap = last > 0 ? Gap(d[last - 1], d[last]) : -1;
        return Refine(last, last, 1, gap, limit / 2, limit * (1 + 4 * d.Length * Scalar.Eps<double>()));
    }

    /// <summary>
    /// The distance x of a root from its origin, or NaN. Each step fits the value and slope with two poles: the origin,
    /// and another a gap away. It either keeps the origin's true weight or gives it the slope of its whole side,
    /// changing over when progress is slow (Li 1993). A bracket guards every step.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private double Refine(int root, int origin, int direction, double gap, double x, double high)
    {
        Origins[root] = d[origin];
        double low = 0, weight = z[origin] * z[origin], lastValue = double.PositiveInfinity, eps = Scalar.Eps<double>();
        bool trueWeight = true;
        for (int step = 0; step < MostSteps; step++)
        {
            var below = Sum(0, origin, d[origin], direction * x);
            var above = Sum(origin + 1, d.Length, d[origin], direction * x);
            double rest = direction * (1 + below.Value + above.Value), value = rest - weight / x;
            (low, high) = value < 0 ? (x, high) : (low, x);
            if (Math.Abs(value) > lastValue / 10) trueWeight = !trueWeight;
            lastValue = Math.Abs(value);

            // The slope of the other terms goes all to the far pole, or each side's to its own.
            var (nearSlope, farSlope) = direction > 0 ? (below.Slope, above.Slope) : (above.Slope, below.Slope);
            if (trueWeight) (nearSlope, farSlope) = (0, below.Slope + above.Slope);
            double constant = rest + nearSlope * x - farSlope * (gap - x);
            double next = ModelRoot(constant, weight + nearSlope * x * x, farSlope * (gap - x) * (gap - x), gap);

            // Stop when the value is as small as its own rounding errors.
            double noise = eps * (1 + above.Value - below.Value + weight / x);
            if (Math.Abs(value) <= 4 * noise || high - low <= 2 * eps * x)
                return Math.Abs(next - x) <= 8 * eps * x ? next : x;
            bool trustsModel = step < StepsBeforeBisecting || step % 2 == 0;
            if (trustsModel && next > low && next < high) x = next;
            else if (Math.Abs(next - x) <= 2 * eps * x) return x;
            else x = Bisect(low, high);
        }

        return double.NaN;
    }

    /// <summary>A point inside a bracket of positive distances; a wide one is cut by exponent.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Bisect(double low, double high)
    {
        if (low == 0) return high / 8;
        return high > 2 * low ? Math.Sqrt(low * high) : (low + high) / 2;
    }

    /// <summary>The terms start..end of the sum, and of its derivative, at an offset from a pole.</summary>
    [MethodImpl(Jit.Optimize)]
    private (double Value, double Slope) Sum(int start, int end, double origin, double offset)
    {
        Vector<double> values = default, slopes = default, origins = new(origin), offsets = new(offset);
        ref double poles = ref d[0], weights = ref z[0];
        bool squares = squared;
        int j = start;
        for (; j <= end - Vector<double>.Count; j += Vector<double>.Count)
        {
            var weight = Vector.LoadUnsafe(ref weights, (nuint)j);
            var ratio = weight / (Gap(Vector.LoadUnsafe(ref poles, (nuint)j), origins, squares) - offsets);
            values += ratio * weight;
            slopes += ratio * ratio;
        }

        double value = Vector.Sum(values), slope = Vector.Sum(slopes);
        for (; j < end; j++)
        {
            double ratio = z[j] / (Gap(d[j], origin) - offset);
            value += ratio * z[j];
            slope += ratio * ratio;
        }

        return (value, slope);
    }
}
