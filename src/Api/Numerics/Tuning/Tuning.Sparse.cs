namespace NumLinAlg;

internal static partial class Tuning
{
    /// <summary>About how many stored entries one core gets through in a microsecond of a sparse product.</summary>
    public const double SparseEntriesPerMicrosecond = 1000;

    /// <summary>The stored entries from which a product gains enough from threads to pay for a copy by rows.</summary>
    public static int SparseEntriesForRowCopy => Block(50_000, 20);
}
