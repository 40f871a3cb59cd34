using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace NumLinAlg;

/// <summary>
/// Math.NET's provider for one element type. It is an interface with bodies because one class must serve four element
/// types, and can inherit four interfaces but not four classes.
/// </summary>
/// <remarks>
/// Each method does the ordinary case on the <see cref="Kernels"/>, and otherwise hands its untouched arguments to
/// <see cref="Fallback"/>, so that the odd cases have exactly Math.NET's results and exceptions. Arrays are
/// column-major.
/// </remarks>
/// <typeparam name="TEntry">Math.NET's element type.</typeparam>
/// <typeparam name="T">The type that the kernels use: the same one, or Complex for Complex32.</typeparam>
internal partial interface IProvider<TEntry, T> : ILinearAlgebraProvider<TEntry>
    where TEntry : struct
    where T : unmanaged, INumberBase<T>
{
    private static ILinearAlgebraProvider<TEntry> Fallback { get; } =
        (ILinearAlgebraProvider<TEntry>)(object)ManagedLinearAlgebraProvider.Instance;

    /// <summary>Whether the kernels can work on Math.NET's arrays directly.</summary>
    private static bool IsShared => typeof(TEntry) == typeof(T);

    /// <summary>
    /// The fraction of its terms below which a pivot may be rounding error alone: about two thirds of the digits have
    /// cancelled. Whether such a pivot is exactly zero depends on the order of operations, and programs test for that,
    /// so the matrix is left to Math.NET.
    /// </summary>
    private static double NoiseLevel => IsShared && typeof(T) != typeof(float) ? 1e-11 : 1e-5;

    /// <summary>Whether <see cref="TinyMatrices"/> serves this order.</summary>
    private static bool IsTinyAndReal(int order) => order <= TinyMatrices.LargestOrder && !Scalar.IsComplex<T>();

    /// <summary>Whether an array holds a matrix of this shape, which is not empty.</summary>
    private static bool Holds<TAny>([NotNullWhen(true)] TAny[]? array, int rows, int columns) =>
        rows > 0 && columns > 0 && array?.Length == (long)rows * columns;

    /// <summary>The entries as a matrix: over the array itself, or over a copy for Complex32.</summary>
    private static MatrixSpan<T> Open(TEntry[] array, int rows, int columns)
    {
        if (IsShared) return new(Shared(array), rows, columns);
        var copy = ResultArrays.Uninitialized<T>(array.Length);
        Load(array, copy);
        return new(copy, rows, columns);
    }

    private static bool TryOpenFinite(TEntry[] array, int rows, int columns, out MatrixSpan<T> matrix)
    {
        matrix = Holds(array, rows, columns) ? Open(array, rows, columns) : default;
        return !matrix.IsEmpty && double.IsFinite(Norms.MaxPart<T>(matrix));
    }

    private static T[] Shared(TEntry[] array) => (T[])(object)array;

    private static void Load(TEntry[] array, Span<T> destination)
    {
        if (IsShared) Shared(array).AsSpan().CopyTo(destination);
        else for (int i = 0; i < array.Length; i++) destination[i] = Widen(array[i]);
    }

    /// <summary>Writes a contiguous matrix to an array, unless it lies there already.</summary>
    private static void Store(ReadOnlyMatrixSpan<T> a, TEntry[] array)
    {
        var entries = a.Flat;
        if (!IsShared) for (int i = 0; i < array.Length; i++) array[i] = Narrow(entries[i]);
        else if (entries != Shared(array)) entries.CopyTo(Shared(array));
    }

    private static T Widen(TEntry x) =>
        x is Complex32 z ? Scalar.FromParts<T>(z.Real, z.Imaginary) : Unsafe.BitCast<TEntry, T>(x);

    private static TEntry Narrow(T x) => IsShared
        ? Unsafe.BitCast<T, TEntry>(x)
        : (TEntry)(object)new Complex32((float)Scalar.Real(x), (float)Scalar.Imaginary(x));

    /// <summary>Whether a matrix is finite, and of a size at which elimination needs no scaling.</summary>
    private static bool IsModerate(ReadOnlyMatrixSpan<T> a)
    {
        double largest = Norms.MaxPart(a);
        return double.IsFinite(largest) && SafeRange.Elimination<T>().Contains(largest);
    }

    /// <summary>Whether a triangular factor can be divided by.</summary>
    private static bool IsInvertible(ReadOnlyMatrixSpan<T> factor)
    {
        for (int k = 0; k < factor.Columns; k++)
        {
            if (T.IsZero(factor[k, k])) return false;
        }

        return IsModerate(factor);
    }
}
