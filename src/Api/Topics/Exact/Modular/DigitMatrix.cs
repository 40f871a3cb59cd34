namespace NumLinAlg;

/// <summary>An integer matrix as Σ Aₖ·radixᵏ, where each Aₖ is a matrix of doubles within ±radix/2.</summary>
internal sealed class DigitMatrix
{
    private const int BinaryRadix = 1 << 28;

    private readonly int _radix;

    /// <summary>Splits a matrix. The default radix is the largest with which <see cref="Reduce"/> is exact.</summary>
    public DigitMatrix(Matrix<BigInteger> a, int radix = BinaryRadix)
    {
        (Rows, Columns, _radix) = (a.Rows, a.Columns, radix);
        Count = (int)Math.Ceiling((IntegerMatrix.EntryBits(a) + 1.5) / Math.Log2(radix));
        Stacked = Matrix.Zeros<double>(Count * Rows, Columns);
        for (int j = 0; j < Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            var entries = a.AsReadOnlySpan().Column(j);
            var digits = Stacked.AsSpan().Column(j);
            for (int i = 0; i < Rows; i++)
            {
                var rest = entries[i];
                for (int position = i; !rest.IsZero; position += Rows)
                {
                    rest = BigInteger.DivRem(rest, radix, out var remainder);
                    int digit = (int)remainder, carry = 2 * Math.Abs(digit) > radix ? Math.Sign(digit) : 0;
                    digits[position] = digit - carry * radix;
                    rest += carry;
                }
            }
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The number of digits, at least 1.</summary>
    public int Count { get; }

    /// <summary>A₀ above A₁ above A₂ ….</summary>
    public Matrix<double> Stacked { get; }

    public ReadOnlySpan<double> Digit(int k, int column) =>
        Stacked.AsReadOnlySpan().Column(column).Slice(k * Rows, Rows);

    /// <summary>Writes the matrix modulo a prime, by Horner's rule.</summary>
    public void Reduce(Modulus modulus, MatrixSpan<double> residues)
    {
        double radix = modulus.Reduce(_radix);
        for (int j = 0; j < Columns; j++)
        {
            var column = residues.Column(j);
            Digit(Count - 1, j).CopyTo(column);
            modulus.Reduce(column);
            for (int k = Count - 2; k >= 0; k--)
            {
                Vectors.Scale(radix, column);
                Vectors.AddScaled(1, Digit(k, j), column);
                modulus.Reduce(column);
            }
        }
    }
}
