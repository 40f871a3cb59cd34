using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// An n×n matrix that is zero outside a band of diagonals, stored in n·(lower + upper + 1) entries. Make one with the
/// methods of <see cref="BandMatrix"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
public sealed partial class BandMatrix<T> where T : INumberBase<T>
{
    internal BandMatrix(int n, int lower, int upper)
    {
        Require.InRange(n, 0, Array.MaxLength);
        Require.InRange(lower, 0, int.MaxValue);
        Require.InRange(upper, 0, int.MaxValue);
        (LowerBandwidth, UpperBandwidth) = (Math.Min(lower, Math.Max(n - 1, 0)), Math.Min(upper, Math.Max(n - 1, 0)));
        Diagonals = Matrix.Zeros<T>(BandMatrix.StorageRows(n, LowerBandwidth + 1L + UpperBandwidth), n);
    }

    /// <summary>The order n.</summary>
    public int Rows => Diagonals.Columns;

    /// <summary>The order n.</summary>
    public int Columns => Diagonals.Columns;

    /// <summary>The number of diagonals stored below the main one; at most n − 1.</summary>
    public int LowerBandwidth { get; }

    /// <summary>The number of diagonals stored above the main one; at most n − 1.</summary>
    public int UpperBandwidth { get; }

    /// <summary>Entry (i, j) is in row UpperBandwidth + i − j of column j. The unused corners are zero.</summary>
    internal Matrix<T> Diagonals { get; }

    /// <summary>The entry in a row and column, counted from 0; zero outside the band.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The entry lies outside the matrix.</exception>
    /// <exception cref="ArgumentException">An entry outside the band is set to anything but zero.</exception>
    public T this[int row, int column]
    {
        get => IsInBand(row, column) ? Diagonals[UpperBandwidth + row - column, column] : T.Zero;
        set
        {
            if (IsInBand(row, column)) Diagonals[UpperBandwidth + row - column, column] = value;
            else if (!T.IsZero(value))
                throw new ArgumentException($"Entry [{row}, {column}] must stay zero in a {this}.", nameof(value));
        }
    }

    /// <summary>A copy with its own memory, in O(n·w) operations for w diagonals.</summary>
    public BandMatrix<T> Clone() => BandMatrix.Create(Rows, LowerBandwidth, UpperBandwidth, (i, j) => this[i, j]);

    /// <summary>A copy of Aᵀ, in O(n·w) operations for w diagonals.</summary>
    public BandMatrix<T> Transpose() => BandMatrix.Create(Rows, UpperBandwidth, LowerBandwidth, (i, j) => this[j, i]);

    /// <summary>A copy of A*, in O(n·w) operations for w diagonals.</summary>
    public BandMatrix<T> ConjugateTranspose() =>
        BandMatrix.Create(Rows, UpperBandwidth, LowerBandwidth, (i, j) => Scalar.Conjugate(this[j, i]));

    /// <summary>A dense copy, in n² entries.</summary>
    /// <exception cref="ArgumentException">The entries do not fit in one array.</exception>
    public Matrix<T> ToMatrix()
    {
        var dense = Matrix.Zeros<T>(Rows, Rows);
        for (int j = 0; j < Rows; j++) Column(j, out int top).CopyTo(dense.AsSpan().Column(j)[top..]);
        return dense;
    }

    /// <summary>The order and the bandwidths.</summary>
    public override string ToString() =>
        $"{Rows}×{Rows} band matrix with lower bandwidth {LowerBandwidth} and upper bandwidth {UpperBandwidth}";

    /// <summary>The part of column j that lies in the band, which starts in row <paramref name="top"/>.</summary>
    [MethodImpl(Jit.Inline)]
    internal Span<T> Column(int j, out int top)
    {
        int above = Math.Min(j, UpperBandwidth), below = Math.Min(Rows - 1 - j, LowerBandwidth);
        top = j - above;
        return Diagonals.Memory.Span.Slice(j * Diagonals.Rows + UpperBandwidth - above, above + 1 + below);
    }

    private bool IsInBand(int row, int column)
    {
        Require.Entry(row, column, Rows, Rows);
        return row - column <= LowerBandwidth && column - row <= UpperBandwidth;
    }
}
