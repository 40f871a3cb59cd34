using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// The norms that take one pass over a matrix. They overflow only if the result does, and propagate NaN.
/// </summary>
internal static class Norms
{
    public static double One<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        // Waking a worker is worth it only for a matrix that has left the second cache.
        int tasks = Team.TasksFor((double)a.Rows * a.Columns / 20000);
        if (tasks == 1) return LargestColumnSum(a);
        using var norms = new Scratch<double>(tasks);
        Team.Run(tasks, new OneNormJob<T>(a, norms.Span));
        return Vectors.MaxPart<double>(norms.Span);
    }

    [MethodImpl(Jit.Optimize)]
    public static double Infinity<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.IsEmpty) return 0;
        using var scratch = new Scratch<double>(a.Rows);
        var sums = scratch.Span;
        sums.Clear();
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.Poll(j);
            var column = a.Column(j);
            for (int i = 0; i < column.Length; i++) sums[i] += Scalar.Abs(column[i]);
        }

        return Vectors.MaxPart<double>(sums);
    }

    public static double Frobenius<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.IsEmpty) return 0;
        using var scratch = new Scratch<double>(a.Columns);
        for (int j = 0; j < a.Columns; j++) scratch.Span[j] = Vectors.Norm2(a.Column(j));
        return Vectors.Norm2<double>(scratch.Span);
    }

    public static double Max<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        double norm = 0;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++) norm = Math.Max(norm, Vectors.MaxAbs(a.Column(j)));
        return norm;
    }

    /// <summary>The largest |re| or |im|, which is finite exactly when every entry is.</summary>
    public static double MaxPart<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.Rows == a.LeadingDimension)
            return Vectors.MaxPart<T>(MemoryMarshal.CreateReadOnlySpan(ref a.At(0, 0), a.Rows * a.Columns));
        double part = 0;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++) part = Math.Max(part, Vectors.MaxPart(a.Column(j)));
        return part;
    }

    private static double LargestColumnSum<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        double norm = 0;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            Cancellation.Poll(j);
            norm = Math.Max(norm, Vectors.SumAbs(a.Column(j)));
        }

        return norm;
    }

    private readonly ref struct OneNormJob<T>(ReadOnlyMatrixSpan<T> a, Span<double> norms) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly Span<double> _norms = norms;

        public void Run(int task) =>
            _norms[task] = LargestColumnSum(_a[.., Team.Share(_a.Columns, task, _norms.Length)]);
    }
}
