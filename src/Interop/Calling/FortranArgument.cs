namespace NumLinAlg;

/// <summary>
/// One argument of a Fortran routine. Fortran takes everything by address: an integer or a letter is given here by
/// value and passed as the address of a copy; anything else, outputs included, is given as a pointer.
/// </summary>
internal readonly unsafe struct FortranArgument
{
    private FortranArgument(nint value, bool isAddress) => (Value, IsAddress) = (value, isAddress);

    /// <summary>On the little-endian machines that .NET supports, a narrower number starts at the same byte.</summary>
    public nint Value { get; }

    public bool IsAddress { get; }

    public static implicit operator FortranArgument(int number) => new(number, isAddress: false);

    public static implicit operator FortranArgument(char letter) => new(letter, isAddress: false);

    public static implicit operator FortranArgument(void* address) => new((nint)address, isAddress: true);
}
