namespace NumLinAlg;

public sealed partial class SvdFactorization<T>
{
    /// <summary>
    /// The thin SVD of A with p new rows below it, without A itself. It costs an SVD of k + p rows and two products
    /// with U. Rounding errors add up slowly from one update to the next.
    /// </summary>
    /// <param name="rows">The p×n new rows.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The rows are not n long, or an entry is not finite.</exception>
    public SvdFactorization<T> AddRows(Matrix<T> rows, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        using var scope = Cancellation.Enter(cancellationToken);
        int k = Scaled.Values.Length;
        var thin = new PartialSvd<T>(Scaled.U[.., ..k], Scaled.Values, Scaled.V[.., ..k], Scaled.Exponent);
        return thin.AddRows(rows, Math.Min(k + rows.Rows, Columns), cancellationToken).ToFactorization();
    }
}
