namespace NumLinAlg;

/// <summary>Why a number in a file did not become an entry.</summary>
internal enum NumberFault
{
    None,
    NotANumber,
    Complex,
    OutOfRange,
    NotWhole,
    NotFinite,
    ZeroDenominator,
    HugeExponent,
}
