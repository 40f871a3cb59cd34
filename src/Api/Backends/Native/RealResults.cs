namespace NumLinAlg;

/// <summary>LAPACK gives real results as floats for a float matrix, and as doubles for the other two types.</summary>
internal static unsafe class RealResults
{
    /// <summary>Reads them from space that was rented as T, and tells whether all are finite.</summary>
    public static bool Read<T>(T* results, Span<double> values)
    {
        bool finite = true;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = typeof(T) == typeof(float) ? ((float*)results)[i] : ((double*)results)[i];
            finite &= double.IsFinite(values[i]);
        }

        return finite;
    }
}
