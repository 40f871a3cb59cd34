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

    /// <summary>Whether the columns of A differ in size, so that scaling them first would give another Â.</summary>
    public bool HasUnevenColumns { get; private init; }

    /// <summary>The exponent of det A / det Â.</summary>
    public long TotalExponent => (Rows?.Sum(static e => (long)e) ?? 0) + (Columns?.Sum(static e => (long)e) ?? 0);

    /// <summary>Scales the rows and then the columns of a matrix, which is checked to be finite.</summary>
    public static Equilibration<T> RowsFirst(Matrix<T> a)
    {
        double[] rows = new double[a.Rows], columns = new double[a.Columns];
        double norm = typeof(T) == typeof(float) ? Measure<float>(a, rows, columns) : Measure<double>(a, rows, columns);
        double largest = Vectors.MaxPart<double>(columns);
        if (!double.IsFinite(largest)) Scaling.ThrowNotFinite<T>(a, nameof(a));
        bool moderate = largest == 0 || Math.Abs(Math.ILogB(largest)) < Scalar.MaxExponent<T>() / 8;
        if (moderate && IsEven(rows) && IsEven(columns)) return new(a, null, null, largest, norm);

        int[] rowExponents = Array.ConvertAll(rows, static size => size == 0 ? 0 : Math.ILogB(size));
        var scaled = new RowScaling<T>(rowExponents).Apply(a, 0, 0, out int[] columnExponents);
        return new(scaled, rowExponents, columnExponents, 1, Norms.One<T>(scaled))
        {
            HasUnevenColumns = !IsEven(columns),
        };
    }

    /// <summary>Scales the columns and then the rows.</summary>
    public static Equilibration<T> ColumnsFirst(Matrix<T> a)
    {
        var transposed = RowsFirst(a.Transpose());
        var scaled = transposed.Scaled.Transpose();
        return new(scaled, transposed.Columns, transposed.Rows, transposed.Largest, Norms.One<T>(scaled));
    }

    private static bool IsEven(double[] sizes)
    {
        double floor = Math.ScaleB(Vectors.MaxPart<double>(sizes), -EvenSpread);
        foreach (double size in sizes)
        {
            if (size != 0 && size < floor) return false;
        }

        return true;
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

        for (int k = 0; k < parts.Length; k++)
            rows[k / Parts.PerEntry<T>()] = Math.Max(rows[k / Parts.PerEntry<T>()], Scalar.Real(parts[k]));
        return norm;
    }

    [MethodImpl(Scalar.Hot)]
    private static void RaiseTo<TPart>(ReadOnlySpan<TPart> x, Span<TPart> largest) where TPart : struct, INumber<TPart>
    {
        var source = MemoryMarshal.Cast<TPart, Vector<TPart>>(x);
        var target = MemoryMarshal.Cast<TPart, Vector<TPart>>(largest);
        for (int i = 0; i < source.Length; i++) target[i] = Vector.MaxNative(target[i], Vector.Abs(source[i]));
        for (int i = source.Length * Vector<TPart>.Count; i < x.Length; i++)
            largest[i] = TPart.Max(largest[i], TPart.Abs(x[i]));
    }
}
