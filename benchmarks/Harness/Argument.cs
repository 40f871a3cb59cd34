namespace NumLinAlg.Benchmarks;

/// <summary>
/// An argument of a bare Fortran call. Numbers, option letters and arrays convert to it and are passed by address; an
/// array is passed as it is, so the routine may write to it. The static members give the other kinds.
/// </summary>
/// <param name="Data">The memory passed, unless <paramref name="Make"/> supplies it.</param>
/// <param name="Make">Makes new memory for every call, inside the timing.</param>
/// <param name="Allocate">For a workspace: makes it, given the answer to the size query.</param>
internal sealed record Argument(Array Data, Func<Array>? Make = null, Func<Array, Array>? Allocate = null)
{
    /// <summary>The routine's status. The call throws unless it comes back as zero.</summary>
    public static Argument Info { get; } = new(new int[1]);

    public static implicit operator Argument(int value) => new(new[] { value });

    public static implicit operator Argument(char option) => new(new[] { (byte)option });

    public static implicit operator Argument(double value) => new(new[] { value });

    public static implicit operator Argument(float value) => new(new[] { value });

    public static implicit operator Argument(Complex value) => new(new[] { value });

    public static implicit operator Argument(Array array) => new(array);

    /// <summary>A scalar of a generic type.</summary>
    public static Argument Number<T>(T value) => new(new[] { value });

    /// <summary>
    /// An input that the routine overwrites: each call gets a newly allocated copy, as ours must make.
    /// </summary>
    public static Argument Fresh<T>(T[] source) => new(new T[1], () =>
    {
        var copy = GC.AllocateUninitializedArray<T>(source.Length);
        source.CopyTo(copy, 0);
        return copy;
    });

    /// <inheritdoc cref="Fresh{T}(T[])"/>
    public static Argument Fresh<T>(Matrix<T> source)
        where T : INumberBase<T> => Fresh(Inputs.Entries(source));

    /// <summary>A result that each call allocates anew, as ours must.</summary>
    public static Argument Result<T>(int length) => new(new T[1], () => GC.AllocateUninitializedArray<T>(length));

    /// <summary>
    /// Two arguments, WORK and LWORK, of the size that the routine asks for. Allocated once, untimed.
    /// </summary>
    public static Argument Work<T>()
        where T : INumberBase<T> =>
        new(
            new T[1],
            Allocate: answer => GC.AllocateUninitializedArray<T>(int.CreateTruncating(((T[])answer)[0]) + 64));
}
