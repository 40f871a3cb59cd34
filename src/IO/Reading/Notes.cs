namespace NumLinAlg;

/// <summary>Notes that more than one reader leaves.</summary>
internal static class Notes
{
    public const string RoundedIntegers =
        "Some whole numbers have too many digits for floating point and were rounded.";
}
