using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A = Q·R in place, for any m×n matrix, by Householder reflectors. The reflectors of a panel make one block
/// I − V·T·V*, which a <see cref="Pipeline"/> applies to the later columns with three products. A panel is halved
/// recursively, which builds T along the way (Elmroth and Gustavson 2000).
/// </summary>
internal static unsafe class ManagedQr
{
    private const Transposition None = Transposition.None, Adjoint = Transposition.ConjugateTranspose;

    /// <inheritdoc cref="Kernels.Qr"/>
    public static void Factor<T>(MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T>
    {
        int pivots = Math.Min(a.Rows, a.Columns);
        Debug.Assert(tau.Length >= pivots);
        if (pivots <= 4 || (long)a.Rows * a.Columns <= Tuning.UnblockedQrEntries)
        {
            FactorByColumns(a, tau[..pivots]);
            return;
        }

        // A tall matrix has too few panels to share out, and packing one would take as much memory as the matrix.
        bool tall = a.Rows > 8 * a.Columns || a.Columns <= Tuning.SinglePanelColumns;
        int width = Math.Min(pivots, tall ? Tuning.TallQrPanelWidth(a.Columns) : Tuning.QrPanelWidth(pivots));

        // A buffer holds a packed V. There is a T for each buffer, and one more square for R.
        int bufferLength = tall ? 0 : PackedReflectors<T>.Length(a.Rows, width);
        using var buffers = new Scratch<T>(bufferLength, Pipeline.Buffers);
        using var triangles = new Scratch<T>(width, width * (Pipeline.Buffers + 1));
        var steps = new Steps<T>(a, tau, buffers.Pointer, bufferLength, triangles.Matrix);
        if (!tall)
        {
            int threads = Team.TasksFor(Products.Microseconds<T>((double)a.Rows * a.Columns * pivots / 3));
            Pipeline.Run(steps, pivots, a.Columns, width, blocksPerClaim: pivots < 400 ? 1 : 2, threads);
            return;
        }

        for (int start = 0; start < pivots; start += width) steps.Factor(start, Math.Min(width, pivots - start), 0);
    }

    /// <summary>Makes one reflector at a time, and applies it to the columns after it.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void FactorByColumns<T>(MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T>
    {
        for (int j = 0; j < tau.Length; j++)
        {
            var tail = a.Column(j)[(j + 1)..];
            tau[j] = Householder.Make(ref a[j, j], tail);
            Householder.ApplyLeft<T>(Scalar.Conjugate(tau[j]), tail, a[j.., (j + 1)..]);
        }
    }

    /// <summary>
    /// Factors a panel. It is left holding V in full, ones and zeros included, so that plain products can use it; R and
    /// T are written to their own squares.
    /// </summary>
    private static void FactorPanel<T>(MatrixSpan<T> panel, Span<T> tau, MatrixSpan<T> r, MatrixSpan<T> t)
        where T : INumberBase<T>
    {
        int width = panel.Columns, grain = Tuning.QrLeafColumns(panel.Rows);
        if (width <= grain)
        {
            FactorByColumns(panel, tau);
            panel[..width, ..].CopyTo(r);
            Reflectors.MakeExplicit(panel);
            Reflectors.FormTriangle<T>(panel, tau, t);
            return;
        }

        int half = (width / 2 + grain - 1) / grain * grain;
        MatrixSpan<T> left = panel[.., ..half], right = panel[half.., half..], corner = t[..half, half..];
        FactorPanel(left, tau[..half], r[..half, ..half], t[..half, ..half]);
        Reflectors.ApplyBlock<T>(left, t[..half, ..half], adjoint: true, panel[.., half..]);
        panel[..half, half..].CopyTo(r[..half, half..]);
        panel[..half, half..].Fill(T.Zero);
        FactorPanel(right, tau[half..], r[half.., half..], t[half.., half..]);

        // T₁₂ = −T₁·(V₁*·V₂)·T₂.
        using var partial = new Scratch<T>(half, width - half);
        Products.Multiply<T>(T.One, left[half.., ..], Adjoint, right, None, T.Zero, corner);
        Products.Multiply<T>(T.One, t[..half, ..half], None, corner, None, T.Zero, partial.Matrix);
        Products.Multiply<T>(-T.One, partial.Matrix, None, t[half.., half..], None, T.Zero, corner);
        t[half.., ..half].Fill(T.Zero);
    }

    private readonly ref struct Steps<T>(
        MatrixSpan<T> a, Span<T> tau, T* buffers, int bufferLength, MatrixSpan<T> triangles)
        : IPanelSteps where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a, _triangles = triangles;
        private readonly Span<T> _tau = tau;

        /// <summary>Without buffers to pack the panel into, this also updates the rest of the matrix.</summary>
        public bool Factor(int start, int width, int buffer)
        {
            MatrixSpan<T> panel = _a.Slice(start, start, _a.Rows - start, width), rest = _a[start.., (start + width)..];
            MatrixSpan<T> t = Triangle(width, buffer), r = Triangle(width, Pipeline.Buffers);
            FactorPanel(panel, _tau.Slice(start, width), r, t);
            if (!rest.IsEmpty && bufferLength == 0) Reflectors.ApplyBlock<T>(panel, t, adjoint: true, rest);
            else if (!rest.IsEmpty) Packed(start, width, buffer).Pack(panel);

            // R takes the place of the ones and zeros of V.
            for (int j = 0; j < width; j++) r.Column(j)[..(j + 1)].CopyTo(panel.Column(j));
            return true;
        }

        public void Update(int start, int width, int buffer, Range columns) =>
            Packed(start, width, buffer).Apply(Triangle(width, buffer), adjoint: true, _a[start.., columns]);

        private MatrixSpan<T> Triangle(int width, int buffer) =>
            _triangles.Slice(0, buffer * _triangles.Rows, width, width);

        private PackedReflectors<T> Packed(int start, int width, int buffer) =>
            new(buffers + (nint)buffer * bufferLength, _a.Rows - start, width);
    }
}
