using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Sylvester equations whose coefficients are Schur forms, by recursive blocking (Jonsson and Kågström 2002). The
/// larger coefficient is halved until both are single diagonal blocks, so nearly all the work is in matrix products.
/// </summary>
internal static class TriangularSylvester
{
    private const Transposition Plain = Transposition.None;

    /// <inheritdoc cref="Kernels.SolveSylvester"/>
    [MethodImpl(Jit.Optimize)]
    public static void Solve<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool discrete)
        where T : INumberBase<T>
    {
        Debug.Assert(!c.IsEmpty && a.Rows == c.Rows && b.Rows == c.Columns);
        bool splitsA = SchurBlock.OrderFrom(a, 0) < a.Rows, splitsB = SchurBlock.OrderFrom(b, 0) < b.Rows;
        if (splitsA && (a.Rows >= b.Rows || !splitsB)) SolveByRows(a, b, c, discrete);
        else if (splitsB) SolveByColumns(a, b, c, discrete);
        else if (a.Rows + b.Rows > 2) SolveBlocks(a, b, c, discrete);
        else c[0, 0] = Scalar.Quotient(c[0, 0], discrete ? a[0, 0] * b[0, 0] - T.One : a[0, 0] + b[0, 0]);
    }

    /// <summary>The lower rows X₂ come first; then C₁ loses A₁₂·X₂, or A₁₂·X₂·B in the discrete equation.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void SolveByRows<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool discrete)
        where T : INumberBase<T>
    {
        int half = SchurBlock.Middle(a);
        MatrixSpan<T> upper = c[..half, ..], lower = c[half.., ..];
        Solve(a[half.., half..], b, lower, discrete);
        if (discrete) SubtractProduct<T>(a[..half, half..], lower, b, upper);
        else Products.Multiply<T>(-T.One, a[..half, half..], Plain, lower, Plain, T.One, upper);
        Solve(a[..half, ..half], b, upper, discrete);
    }

    /// <summary>The left columns X₁ come first; then C₂ loses X₁·B₁₂, or A·X₁·B₁₂ in the discrete equation.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void SolveByColumns<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool discrete) where T : INumberBase<T>
    {
        int half = SchurBlock.Middle(b);
        MatrixSpan<T> left = c[.., ..half], right = c[.., half..];
        Solve(a, b[..half, ..half], left, discrete);
        if (discrete) SubtractProduct<T>(a, left, b[..half, half..], right);
        else Products.Multiply<T>(-T.One, left, Plain, b[..half, half..], Plain, T.One, right);
        Solve(a, b[half.., half..], right, discrete);
    }

    /// <summary>C ← C − A·X·B.</summary>
    private static void SubtractProduct<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> x, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        using var xb = new Scratch<T>(x.Rows, b.Columns);
        Products.Multiply(T.One, x, Plain, b, Plain, T.Zero, xb.Matrix);
        Products.Multiply<T>(-T.One, a, Plain, xb.Matrix, Plain, T.One, c);
    }

    /// <summary>
    /// Two real blocks, of which at least one is 2×2: a linear system for the entries of X, by columns.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void SolveBlocks<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool discrete)
        where T : INumberBase<T>
    {
        int p = a.Rows, q = b.Rows;
        var system = new BlockSystem(stackalloc double[4 * 5], p * q);
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p; i++)
            {
                int equation = i + p * j;
                system.Value(equation) = Scalar.Real(c[i, j]);
                if (discrete)
                {
                    for (int l = 0; l < q; l++)
                    {
                        for (int k = 0; k < p; k++)
                            system[equation, k + p * l] = Scalar.Real(a.At(i, k)) * Scalar.Real(b.At(l, j));
                    }

                    system[equation, equation] -= 1;
                    continue;
                }

                for (int k = 0; k < p; k++) system[equation, k + p * j] += Scalar.Real(a.At(i, k));
                for (int l = 0; l < q; l++) system[equation, i + p * l] += Scalar.Real(b.At(l, j));
            }
        }

        system.Solve(floor: 0);
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p; i++) c[i, j] = Scalar.FromReal<T>(system.Value(i + p * j));
        }
    }
}
