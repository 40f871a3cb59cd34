namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>The reduction A = Q·H·Q* to Hessenberg form, in about 14n³/3 operations.</summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square or not finite.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static HessenbergFactorization<T> Hessenberg<T>(
        this Matrix<T> a, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        Matrix<T> h = a.Clone(), q = Matrix.Uninitialized<T>(a.Rows, a.Rows);
        int exponent = Scaling.IntoRange<T>(h, SafeRange.Spectral<T>());
        Kernels.Hessenberg<T>(h, q);
        if (HermitianGap.Largest<T>(a) == 0) Blocks.MakeHermitian<T>(h, Triangle.Lower);
        return new(q, Representable.Scaled(h, exponent, "Hessenberg form"));
    }

    /// <summary>
    /// The Schur form A = Q·T·Q*, in about 15n³ operations and 4n² entries of memory, by the QR algorithm (Francis
    /// 1962; Braman, Byers and Mathias 2002). A real matrix gets real factors.
    /// </summary>
    /// <inheritdoc cref="Hessenberg" path="/param|/exception"/>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    public static SchurFactorization<T> Schur<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        var schur = new SchurForm<T>(a, balance: false);
        return new(schur.Q, schur.Form, schur.Exponent);
    }

    /// <summary>
    /// The generalized Schur form A = Q·S·Z*, B = Q·T·Z* of a pair, in about 50n³ operations and 9n² entries of memory,
    /// by the QZ algorithm (Moler and Stewart 1973; Kågström and Kressner 2006). B may be singular. A real pair gets
    /// real factors.
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="b">Another of the same order.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A matrix is not square or not finite, or their orders differ.</exception>
    /// <exception cref="SingularMatrixException">
    /// The pair is singular: to working precision, A − λ·B is singular for every λ.
    /// </exception>
    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static GeneralizedSchurFactorization<T> GeneralizedSchur<T>(
        this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RequireFinitePair(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        var form = new PencilForm<T>(a, b, wantQ: true);
        form.RequireRegular();
        return new(form);
    }

    /// <summary>
    /// The eigenvalues and right eigenvectors of A·x = λ·B·x for any two square matrices, in about 40n³ operations and
    /// 14n² entries of memory. B may be singular: where its rank, by the usual rule, is deficient, eigenvalues are
    /// exactly infinite. For a Hermitian A and a positive definite B, <c>HermitianEigen(b)</c> is faster.
    /// </summary>
    /// <inheritdoc cref="GeneralizedSchur" path="/param|/exception"/>
    public static GeneralizedEigenSolution GeneralizedEigen<T>(
        this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RequireFinitePair(a, b);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        return PencilSpectrum.Of(a, b);
    }

    /// <summary>
    /// The condition number of each eigenvalue, in the order of <see cref="Eigenvalues"/>, in about 40n³ operations. A
    /// small change E in A moves a simple eigenvalue by at most about its condition number times ‖E‖₂. The number is
    /// ‖x‖·‖y‖/|y*·x| for right and left eigenvectors x and y (Wilkinson 1965): 1 for a Hermitian matrix, and huge or ∞
    /// for a defective eigenvalue.
    /// </summary>
    /// <inheritdoc cref="Hessenberg" path="/param"/>
    /// <inheritdoc cref="Eigenvalues" path="/exception"/>
    public static double[] EigenvalueConditions<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        return EigenvalueSensitivity.Of(a);
    }

    /// <summary>The largest modulus of an eigenvalue, in about 7n³ operations; 0 for an empty matrix.</summary>
    /// <inheritdoc cref="EigenvalueConditions" path="/param|/exception"/>
    public static double SpectralRadius<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => Vectors.MaxAbs<Complex>(a.Eigenvalues(cancellationToken: cancellationToken));

    internal static void RequireFiniteSquare<T>(Matrix<T> a, [CallerArgumentExpression(nameof(a))] string name = "")
        where T : INumberBase<T>
    {
        Require.Floating(a, name);
        Require.Square(a, name);
        Scaling.RequireFinite<T>(a, name);
    }

    private static void RequireFinitePair<T>(
        Matrix<T> a, Matrix<T> b, [CallerArgumentExpression(nameof(b))] string name = "") where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        ArgumentNullException.ThrowIfNull(b, name);
        if (b.Rows != a.Rows || b.Columns != a.Columns)
            Require.ThrowShapes("pair", a.Rows, a.Columns, b.Rows, b.Columns, name);
        Scaling.RequireFinite<T>(b, name);
    }
}
