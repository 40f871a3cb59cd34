namespace NumLinAlg;

/// <summary>
/// Plans the search of a whole family. Symmetric permutations keep κ₂, so the diagonal is taken in ascending order; the
/// leading blocks of order n − 1 are numbered and shared out, and <see cref="BorderSearch{TInt}"/> completes each.
/// </summary>
internal static class ExhaustiveSearch
{
    /// <summary>A few minutes of one core when the bounds prune well.</summary>
    private const double MostSteps = 2e11;

    private const int MostTasks = 1000;

    public static IllConditionedMatrix Run(SymmetricFamily family, IProgress<double>? progress)
    {
        RequireFeasible(family);
        var state = new SearchState(family, progress);
        if (family.Order == 1) state.Run(1, _ => state.Offer([family.Entries.Max == 0 ? -1 : family.Entries.Max], 1));
        else if (family.Bits <= 64) Run<long>(family, state);
        else if (family.Bits <= 128) Run<Int128>(family, state);
        else Run<BigInteger>(family, state);
        return state.Result();
    }

    private static void RequireFeasible(SymmetricFamily family)
    {
        // One step for each sorted diagonal of the leading block and each choice of all off-diagonal entries.
        double n = family.Order, logCount = Math.Log(family.Entries.Count);
        double logSteps = n * (n - 1) / 2 * logCount + Math.Log(family.Bits <= 64 ? 1 : family.Bits <= 128 ? 10 : 1000);
        for (int k = 1; k < n && logSteps <= Math.Log(MostSteps); k++)
            logSteps += Math.Log((family.Diagonal.Count + k - 1.0) / k);
        if (logSteps <= Math.Log(MostSteps)) return;
        var size = Magnitude.FromLog(n * (n + 1) / 2 * logCount);
        throw new ArgumentException(
            $"The search of the {family} is too large to finish: " +
            $"it has {size} candidates. Narrow the range, or use IntegerSearch.Sample.");
    }

    private static void Run<TInt>(SymmetricFamily family, SearchState state) where TInt : IBinaryInteger<TInt>
    {
        int m = family.Order - 1;
        var diagonals = AscendingDiagonals(m, family.Diagonal);
        long perDiagonal = (long)BigInteger.Pow(family.Entries.Count, m * (m - 1) / 2);
        long blocks = diagonals.Count * perDiagonal;
        int tasks = (int)Math.Min(blocks, MostTasks);
        state.Run(tasks, task =>
        {
            var block = new SmallSymmetric<TInt>(m);
            var borders = new BorderSearch<TInt>(family, state, block);
            for (long index = blocks * task / tasks; index < blocks * (task + 1) / tasks; index++)
            {
                Cancellation.ThrowIfRequested();
                var (diagonal, digits) = Math.DivRem(index, perDiagonal);
                for (int i = 0; i < m; i++)
                {
                    block.Set(i, i, diagonals[(int)diagonal][i]);
                    for (int j = 0; j < i; j++)
                    {
                        digits = Math.DivRem(digits, family.Entries.Count, out long digit);
                        block.Set(i, j, family.Entries.Min + digit);
                    }
                }

                if (!HasGreaterTwin(block.Entries, m, family.Entries.Min == -family.Entries.Max)) borders.Run();
            }
        });
    }

    private static List<long[]> AscendingDiagonals(int length, IntegerRange range)
    {
        List<long[]> diagonals = [];
        long[] diagonal = [.. Enumerable.Repeat(range.Min, length)];
        while (true)
        {
            diagonals.Add([.. diagonal]);
            int last = Array.FindLastIndex(diagonal, entry => entry < range.Max);
            if (last < 0) return diagonals;
            diagonal.AsSpan(last).Fill(diagonal[last] + 1);
        }
    }

    /// <summary>
    /// Whether the block comes later in dictionary order after exchanging two indices with equal diagonal entries, or
    /// after negating one row and its column. Both keep κ₂, and the last block of each class passes.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static bool HasGreaterTwin(ReadOnlySpan<long> block, int m, bool mayNegate)
    {
        for (int p = 0; p < m; p++)
        {
            var row = block.Slice(p * m, m);
            int first = 0;
            while (first < m && (first == p || row[first] == 0)) first++;
            if (mayNegate && first < m && row[first] < 0) return true;

            // An exchange first alters the entry in the earliest other column where the two rows differ.
            for (int q = p + 1; q < m && block[q * m + q] == row[p]; q++)
            {
                var other = block.Slice(q * m, m);
                int k = 0;
                while (k < m && (k == p || k == q || row[k] == other[k])) k++;
                if (k < m && other[k] > row[k]) return true;
            }
        }

        return false;
    }
}
