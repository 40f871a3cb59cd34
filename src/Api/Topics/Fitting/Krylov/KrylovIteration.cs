namespace NumLinAlg;

/// <summary>
/// The loop that the block Lanczos methods share. The basis grows, and the operator projected on it gives approximate
/// values and vectors, called Ritz pairs. When the basis is full only the best are kept: a thick restart (Wu and Simon
/// 2000). The loop ends when each wanted pair has a small residual.
/// </summary>
/// <param name="wanted">How many pairs must converge.</param>
/// <param name="block">How many vectors each step adds.</param>
internal abstract class KrylovIteration<T>(int wanted, int block) where T : INumberBase<T>
{
    /// <summary>The Ritz values, the most wanted first.</summary>
    public double[] Values { get; protected set; } = [];

    /// <summary>How many vectors the operator, or its adjoint, has been applied to.</summary>
    public long Products { get; protected set; }

    protected int Wanted => wanted;

    protected int Block => block;

    /// <summary>The order of the projected matrix.</summary>
    protected int Order { get; private set; }

    /// <summary>The largest order of the projected matrix. The space must have room for a block more.</summary>
    public static long Capacity(int wanted, int block) => 2L * wanted + Math.Max(Tuning.KrylovSpare, 6L * block);

    /// <summary>Iterates until the residuals are at most tolerance·‖A‖₂; false if the products run out.</summary>
    public bool Converge(double tolerance, long mostProducts)
    {
        long capacity = Capacity(wanted, block);
        for (int nextCheck = wanted; Products < mostProducts;)
        {
            Cancellation.ThrowIfRequested();
            Order += block;
            Expand();
            bool isFull = Order + block > capacity;
            if (Order < nextCheck && !isFull) continue;

            var residuals = FindRitzPairs();
            if (LongestWanted(residuals) <= tolerance * Vectors.MaxPart<double>(Values)) return true;
            if (isFull)
            {
                int kept = wanted + (Order - wanted) / 3;
                Restart(kept);
                Order = kept;
            }

            // A check costs O(Order³), so a large basis grows by a quarter between two of them.
            nextCheck = Order + Order / 4;
        }

        return false;
    }

    /// <summary>
    /// A block of b vectors finds at most b copies of a repeated value. This tells whether b were found with another
    /// wanted value after them, whose place might belong to a further copy.
    /// </summary>
    public bool MayHaveMissedCopies(double tolerance)
    {
        double noise = 16 * tolerance * Vectors.MaxPart<double>(Values);
        for (int first = 0; first + block < wanted; first++)
        {
            double resolution = Math.Max(noise, Math.Sqrt(Scalar.Eps<T>()) * Math.Abs(Values[first]));
            bool repeats = Math.Abs(Values[first + block - 1] - Values[first]) <= resolution;
            if (repeats && Math.Abs(Values[wanted - 1] - Values[first]) > noise) return true;
        }

        return false;
    }

    /// <summary>Fills the last block of columns of the projected matrix, and extends the basis.</summary>
    protected abstract void Expand();

    /// <summary>Sets <see cref="Values"/>. Column j of the result is as long as the residual of pair j.</summary>
    protected abstract Matrix<T> FindRitzPairs();

    /// <summary>Shrinks the basis to the leading Ritz vectors and the block that comes next.</summary>
    protected abstract void Restart(int kept);

    /// <summary>On its own Ritz vectors, the operator's projection is the diagonal of Ritz values.</summary>
    protected void SetToValues(MatrixSpan<T> projected, int kept)
    {
        projected.Fill(T.Zero);
        for (int j = 0; j < kept; j++) projected[j, j] = Scalar.FromReal<T>(Values[j]);
    }

    private double LongestWanted(Matrix<T> residuals) =>
        Enumerable.Range(0, wanted).Max(j => Vectors.Norm2(residuals.AsReadOnlySpan().Column(j)));
}
