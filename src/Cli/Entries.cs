namespace NumLinAlg;

/// <summary>Questions about all the entries of a matrix.</summary>
internal static class Entries
{
    public static long Count<T>(Matrix<T> a, Func<T, bool> test) where T : INumberBase<T>
    {
        long count = 0;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            foreach (T x in a.AsReadOnlySpan().Column(j)) count += test(x) ? 1 : 0;
        }

        return count;
    }

    /// <summary>Refuses a result that has overflowed.</summary>
    public static void RequireInRange<T>(Matrix<T> a, string what) where T : INumberBase<T>
    {
        if (Count(a, x => !T.IsFinite(x)) > 0) throw new ToolException($"The {what} is beyond the range of double.");
    }

    public static bool AreWhole(Matrix<Rational> a) => Count(a, x => !x.Denominator.IsOne) == 0;
}
