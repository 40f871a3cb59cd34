namespace NumLinAlg;

/// <summary>
/// The exact P·A·Pᵀ = L·D·Lᵀ of a symmetric matrix:
/// <c>(L * D * L.Transpose())[i, j] == a[Permutation[i], Permutation[j]]</c>.
/// </summary>
public sealed class ExactLdlFactorization : ExactFactorization
{
    private readonly Matrix<Rational> _lower, _blocks;

    // Each row of D has at most one nonzero entry; this is its column.
    private readonly int[] _partners;

    internal ExactLdlFactorization(Matrix<Rational> lower, Matrix<Rational> blocks, Permutation permutation)
        : base(lower.Rows, lower.Rows)
    {
        (_lower, _blocks, Permutation) = (lower, blocks, permutation);
        _partners = [.. Enumerable.Range(0, Rows).Select(k => Array.FindIndex(blocks.Column(k), x => x.Sign != 0))];
        ZeroPivot = Array.IndexOf(_partners, -1);

        // A block [0 b; b 0] has one eigenvalue of each sign.
        int[] signs = [.. _partners.Select((j, k) => j < 0 ? 0 : j == k ? blocks[k, k].Sign : j - k)];
        Inertia = new Inertia(signs.Count(1), signs.Count(-1), signs.Count(0));
    }

    /// <summary>The unit lower triangular factor.</summary>
    public Matrix<Rational> L => _lower.Lend();

    /// <summary>
    /// The block diagonal factor. It is diagonal unless the matrix is indefinite and elimination leaves only zeros on
    /// the diagonal, which gives a block [0 b; b 0].
    /// </summary>
    public Matrix<Rational> D => _blocks.Lend();

    /// <summary>The order in which rows and columns were used: the natural one if no leading minor is zero.</summary>
    public Permutation Permutation { get; }

    /// <summary>The exact numbers of positive, negative and zero eigenvalues, by Sylvester's law.</summary>
    public Inertia Inertia { get; }

    private protected override Rational[] SolveOne(Rational[] b, bool transposed)
    {
        var y = Permutation.Apply<Rational>(b);
        Substitute(_lower, Triangle.Lower, transposed: false, y);
        Rational[] x = [.. _partners.Select((j, k) => y[j] / _blocks[j, k])];
        Substitute(_lower, Triangle.Lower, transposed: true, x);
        return Permutation.Inverse().Apply<Rational>(x);
    }

    private protected override Rational SignedPivotProduct() => IsSingular
        ? Rational.Zero
        : _partners.Select((j, k) => j > k ? -_blocks[j, k] : _blocks[j, k]).Aggregate(Rational.One, (x, y) => x * y);
}
