using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>
/// The vectors that belong to the roots of a <see cref="SecularEquation"/>. They are built from the ẑ for which the
/// computed roots are exact, and so are orthogonal however close the roots lie (Gu and Eisenstat 1994).
/// </summary>
internal sealed class SecularVectors
{
    private readonly SecularEquation _equation;
    private readonly double[] _d, _z;
    private readonly int _rowOfZero, _tasks;

    /// <summary>Row i of each vector will belong to pole <c>rows[i]</c>.</summary>
    public SecularVectors(SecularEquation equation, int[] rows)
    {
        (_equation, _d, _z) = (equation, Array.ConvertAll(rows, j => equation.D[j]), new double[rows.Length]);
        _rowOfZero = Array.IndexOf(rows, 0);
        _tasks = Team.TasksFor((double)rows.Length * rows.Length / 2000);
        Team.For(_tasks, task =>
        {
            var share = Team.Share(rows.Length, task, _tasks);
            for (int i = share.Start.Value; i < share.End.Value; i++) _z[i] = ExactWeight(rows[i]);
        });
    }

    /// <summary>Writes the unit eigenvectors or right singular vectors, or else the left ones, as columns.</summary>
    public void Write<T>(MatrixSpan<T> vectors, bool isLeft) where T : INumberBase<T> =>
        Team.Run(_tasks, new Writer<T>(this, vectors, isLeft));

    /// <summary>Löwner's formula: ẑⱼ² = Π(λᵢ − pⱼ) / Π(pᵢ − pⱼ), the second product over i ≠ j.</summary>
    private double ExactWeight(int j)
    {
        double pole = _equation.D[j], own = _equation.Gap(_equation.Origins[j], pole) + _equation.Offsets[j];
        return Math.CopySign(Math.Sqrt(own * Ratios(0, j, pole) * Ratios(j + 1, _d.Length, pole)), _equation.Z[j]);
    }

    /// <summary>
    /// Π (λᵢ − p)/(pᵢ − p) over start..end. The roots interlace the poles, so each ratio is moderate.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private double Ratios(int start, int end, double pole)
    {
        var (d, origins, offsets, squared) = (_equation.D, _equation.Origins, _equation.Offsets, _equation.Squared);
        Vector<double> products = Vector<double>.One, poles = new(pole);
        int i = start;
        for (; i <= end - Vector<double>.Count; i += Vector<double>.Count)
        {
            products *= (SecularEquation.Gap(new(origins, i), poles, squared) + new Vector<double>(offsets, i))
                / SecularEquation.Gap(new(d, i), poles, squared);
        }

        double product = 1;
        for (; i < end; i++) product *= (_equation.Gap(origins[i], pole) + offsets[i]) / _equation.Gap(d[i], pole);
        for (int lane = 0; lane < Vector<double>.Count; lane++) product *= products[lane];
        return product;
    }

    /// <summary>vⱼ = ẑⱼ/(pⱼ − λ). The left vector is dⱼ·vⱼ, but for −1 at the pole 0.</summary>
    [MethodImpl(Jit.Optimize)]
    private void WriteUnscaled(int root, bool isLeft, Span<double> vector)
    {
        double origin = _equation.Origins[root], offset = _equation.Offsets[root];
        Vector<double> origins = new(origin), offsets = new(offset);
        var (d, z, squared) = (_d, _z, _equation.Squared);
        int i = 0;
        for (; i <= d.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> poles = new(d, i);
            var entries = new Vector<double>(z, i) / (SecularEquation.Gap(poles, origins, squared) - offsets);
            (isLeft ? entries * poles : entries).CopyTo(vector[i..]);
        }

        for (; i < d.Length; i++) vector[i] = z[i] / (_equation.Gap(d[i], origin) - offset) * (isLeft ? d[i] : 1);
        if (isLeft) vector[_rowOfZero] = -1;
    }

    private readonly ref struct Writer<T>(SecularVectors source, MatrixSpan<T> vectors, bool isLeft) : IJob
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _vectors = vectors;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            using var scratch = new Scratch<double>(_vectors.Rows);
            var vector = scratch.Span;
            var share = Team.Share(_vectors.Columns, task, source._tasks);
            for (int root = share.Start.Value; root < share.End.Value; root++)
            {
                Cancellation.ThrowIfRequested();
                source.WriteUnscaled(root, isLeft, vector);
                Vectors.Scale(1 / Vectors.Norm2<double>(vector), vector);
                TensorPrimitives.ConvertTruncating<double, T>(vector, _vectors.Column(root));
            }
        }
    }
}
