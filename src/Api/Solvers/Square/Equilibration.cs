using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// A = diag(2^Rows)·Â·diag(2^Columns), where the largest entry of every nonzero row and column of Â is near 1 (van der
/// Sluis 1969). Powers of two add no rounding error. A matrix that is evenly scaled already is left as it is, with null
/// exponents and no copy.
/// </summary>
internal sealed class Equilibration<T> where T : INumberBase<T>
{
    /// <summary>Rows or columns whose exponents differ by no more than this are evenly scaled.</summary>
    private const int EvenSpread = 3;

    /// <summary>If no entry of Â is below this, no other scaling is much better.</summary>
    private const double Negligible = 1e-8;

    private Equilibration(Matrix<T> scaled, int[]? rows, int[]? columns, double largest, double normOne) =>
        (Scaled, Rows, Columns, Largest, NormOne) = (scaled, rows, columns, largest, normOne);

    /// <summary>Â, which must not be written to.</summary>
    public Matrix<T> Scaled { get; }

    public int[]? Rows { get; }

    public int[]? Columns { get; }

    /// <summary>The largest entry of Â, to within a factor 3.</summary>
    public double Largest { get; }

    /// <summary>‖Â‖₁.</summary>
    public double NormOne { get; }

    /// <summary>The exponent of det A / det Â.</summary>
    public long TotalExponent => (Rows?.Sum(static e => (long)e) ?? 0) + (Columns?.Sum(static e => (long)e) ?? 0);

    /// <summary>
    /// Other scalings to try if Â is ill-conditioned, cheapest first. Where many entries are negligible the largest can
    /// mislead, for a large column may pass for a large row. Null if the columns of A are even.
    /// </summary>
    public IEnumerable<Equilibration<T>>? Alternatives { get; private set; }

    /// <summary>
    /// Scales a matrix, which is checked to be finite. Rows or columns go first, whichever differ more: if only one
    /// kind was given units, that undoes them.
    /// </summary>
    public static Equilibration<T> Of(Matrix<T> a)
    {
        double[] rows = new double[a.Rows], columns = new double[a.Columns];
        double norm = typeof(T) == typeof(float) ? Measure<float>(a, rows, columns) : Measure<double>(a, rows, columns);
        double largest = Vectors.MaxPart<double>(columns);
        if (!double.IsFinite(largest)) Scaling.ThrowNotFinite<T>(a, nameof(a));
        bool moderate = largest == 0 || Math.Abs(Math.ILogB(largest)) < Scalar.MaxExponent<T>() / 8;
        if (Spread(columns) > EvenSpread) return WithAlternatives(a, rows, columns);
        return moderate && Spread(rows) <= EvenSpread
            ? new(a, null, null, largest, norm)
            : WithRows(a, Exponents(rows));
    }

    /// <summary>
    /// The scaling of <see cref="MatchingScaling"/>, on which the units of A have next to no effect; null if every term
    /// of the determinant is zero.
    /// </summary>
    public static Equilibration<T>? Matched(Matrix<T> a) =>
        MatchingScaling.Exponents(a, GeometricScaling.RowExponents<T>(a)) is var (rows, _) ? WithRows(a, rows) : null;

    private static Equilibration<T> WithAlternatives(Matrix<T> a, double[] rows, double[] columns)
    {
        var (rowSpread, columnSpread) = (Spread(rows), Spread(columns));
        var first = Ordered(columnsFirst: columnSpread >= rowSpread);
        first.Alternatives = Others();
        return first;

        Equilibration<T> Ordered(bool columnsFirst) =>
            WithRows(a, Exponents(columnsFirst ? RowSizes(a, columns) : rows));

        IEnumerable<Equilibration<T>> Others()
        {
            if (rowSpread > EvenSpread) yield return Ordered(columnsFirst: columnSpread < rowSpread);

            if (HasNegligibleEntries(first.Scaled) && Matched(a) is { } matched) yield return matched;
        }
    }

    /// <summary>Divides the rows by these powers of two, and then brings each column's largest entry near 1.</summary>
    private static Equilibration<T> WithRows(Matrix<T> a, int[] rows)
    {
        var scaled = new RowScaling<T>(rows).Apply(a, SafeRange.Unit, out int[] columns);
        return new(scaled, rows, columns, 1, Norms.One<T>(scaled));
    }

    private static int[] Exponents(double[] sizes) =>
        Array.ConvertAll(sizes, static size => size == 0 ? 0 : Math.ILogB(size));

    /// <summary>How far the exponents of the nonzero sizes differ.</summary>
    private static int Spread(double[] sizes)
    {
        double least = double.MaxValue, most = 0;
        foreach (double size in sizes)
        {
            if (size != 0) (least, most) = (double.MinNative(least, size), double.MaxNative(most, size));
        }

        return most == 0 ? 0 : Math.ILogB(most) - Math.ILogB(least);
    }

    [MethodImpl(Jit.Optimize)]
    private static bool HasNegligibleEntries(ReadOnlyMatrixSpan<T> scaled)
    {
        for (int j = 0; j < scaled.Columns; j++)
        {
            foreach (T entry in scaled.Column(j))
            {
                if (Scalar.Abs1(entry) < Negligible) return true;
            }
        }

        return false;
    }

    /// <summary>The largest part of each row once the columns, of the given sizes, are scaled.</summary>
    private static double[] RowSizes(ReadOnlyMatrixSpan<T> a, double[] columns)
    {
        double[] parts = new double[a.Rows * Parts.PerEntry<T>()], buffer = new double[parts.Length];
        int[] exponents = Exponents(columns);
        for (int j = 0; j < a.Columns; j++)
        {
            Parts.Widened(a.Column(j), buffer).CopyTo(buffer);
            Vectors.ScaleB<double>(buffer, -exponents[j]);
            RaiseTo<double>(buffer, parts);
        }

        var rows = new double[a.Rows];
        LargestPerEntry(parts, rows);
        return rows;
    }

    /// <summary>Finds the largest part of each row and column, and ‖A‖₁, in one pass over memory.</summary>
    private static double Measure<TPart>(ReadOnlyMatrixSpan<T> a, double[] rows, double[] columns)
        where TPart : struct, INumber<TPart>
    {
        var parts = new TPart[a.Rows * Parts.PerEntry<T>()];
        double norm = 0;
        for (int j = 0; j < a.Columns; j++)
        {
            if (j % 64 == 63) Cancellation.ThrowIfRequested();
            (columns[j], double sum) = Vectors.MeasureParts(a.Column(j));
            norm = Math.Max(norm, Scalar.IsComplex<T>() ? Vectors.SumAbs(a.Column(j)) : sum);
            RaiseTo(Parts.Of<T, TPart>(a.Column(j)), parts);
        }

        LargestPerEntry(parts, rows);
        return norm;
    }

    private static void LargestPerEntry<TPart>(TPart[] parts, double[] rows) where TPart : struct, INumber<TPart>
    {
        for (int k = 0; k < parts.Length; k++)
            rows[k / Parts.PerEntry<T>()] = Math.Max(rows[k / Parts.PerEntry<T>()], Scalar.Real(parts[k]));
    }

    [MethodImpl(Jit.Optimize)]
    private static void RaiseTo<TPart>(ReadOnlySpan<TPart> x, Span<TPart> largest) where TPart : struct, INumber<TPart>
    {
        var source = MemoryMarshal.Cast<TPart, Vector<TPart>>(x);
        var target = MemoryMarshal.Cast<TPart, Vector<TPart>>(largest);
        for (int i = 0; i < source.Length; i++) target[i] = Vector.MaxNative(target[i], Vector.Abs(source[i]));
        for (int i = source.Length * Vector<TPart>.Count; i < x.Length; i++)
            largest[i] = TPart.Max(largest[i], TPart.Abs(x[i]));
    }
}
