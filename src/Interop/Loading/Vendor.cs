namespace NumLinAlg;

/// <summary>Who made a native library.</summary>
internal enum Vendor
{
    OpenBlas,
    Mkl,

    /// <summary>Reference LAPACK, or any other that has no way to say what it is.</summary>
    Other,
}
