using System.Collections;

namespace NumLinAlg;

/// <summary>
/// A diagonal matrix Σ of signs ±1, which defines the indefinite inner product x*·Σ·y. It is immutable.
/// </summary>
public sealed class Signature : IReadOnlyList<int>, IEquatable<Signature>
{
    private readonly int[] _signs;

    /// <summary>Σ = diag(I_p, −I_q): p plus signs and then q minus signs. It takes O(p + q) operations.</summary>
    /// <exception cref="ArgumentException">A count is negative, or their sum is too large for an array.</exception>
    public Signature(int p, int q)
    {
        Require.InRange(p, 0, Array.MaxLength);
        Require.InRange(q, 0, Array.MaxLength - p);
        (_signs, Positive) = ([.. Enumerable.Repeat(1, p), .. Enumerable.Repeat(-1, q)], p);
    }

    /// <summary>Σ = diag(signs), with the signs in any order, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">An entry is neither 1 nor −1.</exception>
    public Signature(ReadOnlySpan<int> signs)
    {
        int stray = signs.IndexOfAnyExcept(1, -1);
        if (stray >= 0)
            throw new ArgumentException($"Sign {stray} must be 1 or -1, not {signs[stray]}.", nameof(signs));
        (_signs, Positive) = (signs.ToArray(), signs.Count(1));
    }

    /// <summary>The number p of plus signs.</summary>
    public int Positive { get; }

    /// <summary>The number q of minus signs.</summary>
    public int Negative => Count - Positive;

    /// <summary>The order p + q.</summary>
    public int Count => _signs.Length;

    /// <summary>The stable reordering that puts the plus signs first, and so turns Σ into diag(I_p, −I_q).</summary>
    public Permutation Permutation => field ??= new([.. Enumerable.Range(0, Count).OrderBy(i => -_signs[i])]);

    /// <summary>The sign at a position: 1 or −1.</summary>
    /// <exception cref="ArgumentException">The position is out of range.</exception>
    public int this[int index]
    {
        get
        {
            Require.Entry(index, index, Count, Count);
            return _signs[index];
        }
    }

    /// <summary>Σ as a dense matrix, in O(n²) operations.</summary>
    /// <exception cref="ArgumentException">The matrix would have more entries than an array can hold.</exception>
    public Matrix<T> ToMatrix<T>() where T : INumberBase<T> => Matrix.Diagonal<T>([.. _signs.Select(T.CreateChecked)]);

    /// <summary>The signs in order.</summary>
    public IEnumerator<int> GetEnumerator() => ((IEnumerable<int>)_signs).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether the other has the same signs in the same order.</summary>
    public bool Equals(Signature? other) => other is not null && _signs.AsSpan().SequenceEqual(other._signs);

    /// <summary>Whether the object is of this type and equal to this one.</summary>
    public override bool Equals(object? obj) => Equals(obj as Signature);

    /// <summary>A hash code that agrees with <c>Equals</c>.</summary>
    public override int GetHashCode() => _signs.Aggregate(Count, HashCode.Combine);

    /// <summary>The signs in order, as in (+, +, -).</summary>
    public override string ToString() => $"({string.Join(", ", _signs.Select(static sign => sign > 0 ? '+' : '-'))})";

    private bool IsSorted => !_signs.AsSpan(0, Positive).Contains(-1);

    /// <summary>Checks that a matrix can be worked on and has a row for each sign.</summary>
    internal static void RequireFor<T>(Matrix<T> a, Signature signature) where T : INumberBase<T>
    {
        Require.Floating(a);
        ArgumentNullException.ThrowIfNull(signature);
        if (signature.Count != a.Rows)
            throw new ArgumentException(
                $"A {a.Rows}×{a.Columns} matrix needs a signature of {a.Rows} signs, not {signature.Count}.",
                nameof(signature));
    }

    /// <summary>Moves the rows with a plus sign to the top, or back.</summary>
    internal void SortRows<T>(MatrixSpan<T> a, bool undo = false)
    {
        if (!IsSorted) Blocks.SwapRows(a, Permutation.ToSwaps(), undo);
    }

    /// <summary>A ← Σ·A.</summary>
    internal void ApplyToRows<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j);
            for (int i = 0; i < column.Length; i++) column[i] = _signs[i] > 0 ? column[i] : T.Zero - column[i];
        }
    }
}
