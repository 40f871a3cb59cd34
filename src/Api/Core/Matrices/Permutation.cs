using System.Collections;

namespace NumLinAlg;

/// <summary>An immutable reordering of 0, …, n − 1: position i takes what stood at <c>this[i]</c>.</summary>
public sealed class Permutation : IReadOnlyList<int>, IEquatable<Permutation>
{
    private readonly int[] _order;

    /// <summary>The permutation that puts index <c>order[i]</c> at position i, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">An index is out of range or repeated.</exception>
    public Permutation(ReadOnlySpan<int> order)
    {
        var seen = new bool[order.Length];
        foreach (int index in order)
        {
            if ((uint)index >= (uint)order.Length || seen[index])
                throw new ArgumentException(
                    $"Index {index} is repeated or lies outside 0 to {order.Length - 1}.", nameof(order));
            seen[index] = true;
        }

        _order = order.ToArray();
    }

    /// <summary>The number of indices.</summary>
    public int Count => _order.Length;

    /// <summary>The determinant of the permutation matrix: 1 for an even number of swaps, −1 for an odd one.</summary>
    public int Sign => SignOfSwaps(ToSwaps());

    /// <summary>The original index that stands at a position.</summary>
    /// <exception cref="IndexOutOfRangeException">The position is not from 0 to Count − 1.</exception>
    public int this[int index] => _order[index];

    /// <summary>The permutation of n indices that moves nothing, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">n is negative.</exception>
    public static Permutation Identity(int n)
    {
        Require.InRange(n, 0, Array.MaxLength);
        return FromSwaps([], n);
    }

    /// <summary>The permutation that undoes this one, in O(n) operations.</summary>
    public Permutation Inverse()
    {
        var inverse = new int[Count];
        for (int i = 0; i < Count; i++) inverse[_order[i]] = i;
        return new Permutation(inverse);
    }

    /// <summary>The reordered vector: entry i is <c>x[this[i]]</c>. It takes O(n) operations.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    public T[] Apply<T>(ReadOnlySpan<T> x)
    {
        if (x.Length != Count) Require.ThrowShapes("permute with", Count, Count, x.Length, 1, nameof(x));
        var result = new T[Count];
        for (int i = 0; i < Count; i++) result[i] = x[_order[i]];
        return result;
    }

    /// <summary>
    /// P·A: row i of the result is row <c>this[i]</c> of <paramref name="a"/>. It takes O(mn) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix does not have <see cref="Count"/> rows.</exception>
    public Matrix<T> ApplyToRows<T>(Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.Rows != Count) Require.ThrowShapes("permute with", Count, Count, a.Rows, a.Columns, nameof(a));
        var result = a.Clone();
        Blocks.SwapRows(result.AsSpan(), ToSwaps());
        return result;
    }

    /// <summary>
    /// A·Pᵀ: column j of the result is column <c>this[j]</c> of <paramref name="a"/>. It takes O(mn) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix does not have <see cref="Count"/> columns.</exception>
    public Matrix<T> ApplyToColumns<T>(Matrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.Columns != Count) Require.ThrowShapes("permute with", a.Rows, a.Columns, Count, Count, nameof(a));
        var result = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        for (int j = 0; j < Count; j++)
        {
            Cancellation.Poll(j);
            a.AsReadOnlySpan().Column(_order[j]).CopyTo(result.AsSpan().Column(j));
        }

        return result;
    }

    /// <summary>
    /// The matrix P with ones at (i, <c>this[i]</c>), so that P·x equals <see cref="Apply"/>. It takes O(n²)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix would have more entries than an array can hold.</exception>
    public Matrix<T> ToMatrix<T>() where T : INumberBase<T> =>
        Matrix.Create(Count, Count, (i, j) => _order[i] == j ? T.One : T.Zero);

    /// <summary>The indices in order.</summary>
    public IEnumerator<int> GetEnumerator() => ((IEnumerable<int>)_order).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether the other has the same indices in the same order.</summary>
    public bool Equals(Permutation? other) => other is not null && _order.AsSpan().SequenceEqual(other._order);

    /// <summary>Whether the object is of this type and equal to this one.</summary>
    public override bool Equals(object? obj) => Equals(obj as Permutation);

    /// <summary>A hash code that agrees with <c>Equals</c>.</summary>
    public override int GetHashCode() => _order.Aggregate(Count, HashCode.Combine);

    /// <summary>The indices in order, as in [2, 0, 1].</summary>
    public override string ToString() => $"[{string.Join(", ", _order)}]";

    /// <summary>The result of swapping position k with position <c>swaps[k]</c> for k = 0, 1, ….</summary>
    internal static Permutation FromSwaps(ReadOnlySpan<int> swaps, int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        Blocks.SwapRows(MatrixSpan<int>.OfColumn(order), swaps);
        return new Permutation(order);
    }

    internal static int SignOfSwaps(ReadOnlySpan<int> swaps)
    {
        int sign = 1;
        for (int k = 0; k < swaps.Length; k++) sign = swaps[k] == k ? sign : -sign;
        return sign;
    }

    /// <summary>The swaps that <see cref="FromSwaps"/> turns into this permutation; they apply it in place.</summary>
    internal int[] ToSwaps()
    {
        int[] standing = [.. Enumerable.Range(0, Count)], position = [.. standing], swaps = new int[Count];
        for (int k = 0; k < Count; k++)
        {
            int from = swaps[k] = position[_order[k]];
            standing[from] = standing[k];
            position[standing[k]] = from;
        }

        return swaps;
    }
}
