namespace NumLinAlg;

/// <summary>
/// The Schur form that matrix functions and equations work on: A = 2^Exponent·D·Q·Form·Q*·D⁻¹, with Q unitary and D a
/// diagonal of powers of two that balances A. A Hermitian matrix gets a diagonal form. Eigenvalues that a permutation
/// reveals are exact, so a triangular matrix costs no arithmetic.
/// </summary>
internal sealed class SchurForm<T> where T : INumberBase<T>
{
    /// <summary>Balancing can magnify errors, so it is used only if it divides the norm by at least this.</summary>
    private const double LeastGainOfBalancing = 4;

    /// <summary>
    /// The form of a finite square matrix. D is the identity unless <paramref name="balance"/> is true.
    /// </summary>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    public SchurForm(Matrix<T> a, bool balance)
    {
        int n = a.Rows;
        Q = Matrix.Identity<T>(n);
        Form = a.Clone();
        IsHermitian = HermitianGap.Largest<T>(a) == 0;
        if (IsStandard(a))
        {
            Exponent = Scaling.IntoRange<T>(Form, SafeRange.Spectral<T>());
            return;
        }

        var balancing = Balance(a, balance && !IsHermitian, Form);
        Exponent = balancing.Exponent + Scaling.IntoRange<T>(Form, SafeRange.Spectral<T>());
        if (!IsStandard(Form)) Triangularize(Inexact = balancing.Core);
        Q = RestoreOrder(Q, balancing.Order);
        RowExponents = ExponentsOf(balancing);
    }

    public Matrix<T> Q { get; }

    public Matrix<T> Form { get; }

    public int Exponent { get; }

    /// <summary>The binary exponents of D, or null for the identity.</summary>
    public int[]? RowExponents { get; }

    public bool IsHermitian { get; }

    /// <summary>The diagonal block of the form that came from an iteration; eigenvalues outside it are exact.</summary>
    public Range Inexact { get; }

    public bool IsExact => Inexact.GetOffsetAndLength(Form.Rows).Length == 0;

    /// <summary>About the change in the form that the rounding errors of the iteration amount to.</summary>
    public double Uncertainty()
    {
        var block = Form.AsReadOnlySpan()[Inexact, Inexact];
        return (3 + Math.Sqrt(block.Rows) / 2) * Scalar.Eps<T>() * Separation.NormOf(block);
    }

    /// <summary>The eigenvalues of a Schur form, in the order of its diagonal.</summary>
    public static Complex[] EigenvaluesOf(ReadOnlyMatrixSpan<T> form)
    {
        var values = new Complex[form.Rows];
        SchurBlock.ReadEigenvalues(form, values);
        return values;
    }

    /// <summary>The exponents of the D that balances a matrix other than zero, or null if that gains little.</summary>
    public static int[]? BalancingExponents(Matrix<T> a) =>
        ExponentsOf(Balance(a, scale: true, Matrix.Uninitialized<T>(a.Rows, a.Rows)));

    /// <summary>The exponents of a balancing in the order of the original rows, or null if it does not scale.</summary>
    private static int[]? ExponentsOf(Balancing balancing)
    {
        if (!balancing.IsScaled) return null;
        var exponents = new int[balancing.Order.Length];
        for (int k = 0; k < exponents.Length; k++) exponents[balancing.Order[k]] = balancing.Exponents[k];
        return exponents;
    }

    /// <summary>J·M*·J, where J reverses the order. For a Schur form M it is again a Schur form, that of M*.</summary>
    public static Matrix<T> ReversedAdjoint(ReadOnlyMatrixSpan<T> form)
    {
        var result = Matrix.Uninitialized<T>(form.Rows, form.Rows);
        Blocks.Transpose<T>(form, result, conjugate: true);
        result.Memory.Span.Reverse();
        return result;
    }

    /// <summary>M·J: a copy with the columns in reverse order.</summary>
    public static Matrix<T> ReversedColumns(ReadOnlyMatrixSpan<T> a)
    {
        var result = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        for (int j = 0; j < a.Columns; j++) a.Column(j).CopyTo(result.AsSpan().Column(a.Columns - 1 - j));
        return result;
    }

    /// <summary>The form of A*, from that of A.</summary>
    public SchurForm<T> Adjoint() => new(this);

    private SchurForm(SchurForm<T> ofAdjoint)
    {
        var (start, length) = ofAdjoint.Inexact.GetOffsetAndLength(ofAdjoint.Form.Rows);
        (Q, Form) = (ReversedColumns(ofAdjoint.Q), ReversedAdjoint(ofAdjoint.Form));
        (Exponent, RowExponents) = (ofAdjoint.Exponent, Scaling.Negated(ofAdjoint.RowExponents));
        (IsHermitian, Inexact) = (ofAdjoint.IsHermitian, ^(start + length)..^start);
    }

    /// <summary>Whether a matrix is a Schur form already, with standardized blocks.</summary>
    private static bool IsStandard(ReadOnlyMatrixSpan<T> a)
    {
        for (int k = 0, order; k < a.Rows; k += order)
        {
            order = SchurBlock.OrderFrom(a, k);
            if (Norms.MaxPart(a[(k + order).., k..(k + order)]) != 0) return false;
            if (order == 1) continue;
            bool signsDiffer = Math.Sign(Scalar.Real(a[k, k + 1])) == -Math.Sign(Scalar.Real(a[k + 1, k]));
            if (Scalar.IsComplex<T>() || a[k, k] != a[k + 1, k + 1] || !signsDiffer) return false;
        }

        return true;
    }

    private static Balancing Balance(Matrix<T> a, bool scale, Matrix<T> balanced)
    {
        var balancing = Balancing.Of<T>(a, scale, balanced);
        if (!balancing.IsScaled) return balancing;
        double gain = Math.ScaleB(Norms.MaxPart<T>(a), -balancing.Exponent) / Norms.MaxPart<T>(balanced);
        return gain >= LeastGainOfBalancing ? balancing : Balancing.Of<T>(a, scale: false, balanced);
    }

    private static Matrix<T> RestoreOrder(ReadOnlyMatrixSpan<T> q, ReadOnlySpan<int> order)
    {
        var result = Matrix.Uninitialized<T>(q.Rows, q.Columns);
        var rows = result.AsSpan();
        for (int j = 0; j < q.Columns; j++)
        {
            var column = rows.Column(j);
            for (int i = 0; i < order.Length; i++) column[order[i]] = q.At(i, j);
        }

        return result;
    }

    /// <summary>Brings one diagonal block to Schur form, and updates the rows above and the columns after it.</summary>
    private void Triangularize(Range core)
    {
        Matrix<T> block = Form[core, core], vectors = Q[core, core];
        if (IsHermitian)
        {
            block.AsReadOnlySpan().CopyTo(vectors);
            double[] values = HermitianSpectrum.Of<T>(vectors, wantVectors: true);
            block.AsSpan().Fill(T.Zero);
            for (int k = 0; k < values.Length; k++) block[k, k] = Scalar.FromReal<T>(values[k]);
            return;
        }

        // The block can be far smaller than the entries around it.
        int exponent = Scaling.IntoRange<T>(block, SafeRange.Spectral<T>());
        if (!Kernels.Schur<T>(block, vectors))
            throw new ConvergenceException($"The Schur form of a matrix of order {Form.Rows} did not converge.");
        Scaling.Apply<T>(block, exponent);
        Matrix<T> above = Form[..core.Start, core], after = Form[core, core.End..];
        (above * vectors).AsReadOnlySpan().CopyTo(above);
        vectors.Multiply(after, Transposition.ConjugateTranspose).AsReadOnlySpan().CopyTo(after);
    }
}
