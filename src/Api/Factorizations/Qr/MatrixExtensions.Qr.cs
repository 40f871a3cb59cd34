namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>The Householder factorization A = Q·R of an m×n matrix, in 2mn² − 2n³/3 operations for m ≥ n.</summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static QrFactorization<T> Qr<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        if (FastQr.Factor(a) is { } small) return small;
        using var admission = Kernels.Admit(a);
        var scale = InputScale.CopyByColumns(a, out var factors);
        var tau = new T[Math.Min(a.Rows, a.Columns)];
        Kernels.Qr<T>(factors, tau);
        return new QrFactorization<T>(factors, tau, scale);
    }
}
