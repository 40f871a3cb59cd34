namespace NumLinAlg;

/// <summary>
/// The schedule by which several bulges, three rows apart, pass down the unreduced block First..Last (Braman, Byers and
/// Mathias 2002, part I). The chain advances inside one diagonal window at a time, and the product of its reflectors
/// then updates the rest of the matrix.
/// </summary>
internal readonly record struct BulgeChain(int First, int Last, int Bulges)
{
    private const int Spacing = 3;

    /// <summary>The order of the largest window.</summary>
    public int WindowOrder => Length + Advance + 2;

    private static int Advance => Spacing * Tuning.BulgesPerChain + 1;

    private int Length => Spacing * (Bulges - 1);

    /// <summary>
    /// Adds the values to a list in twos, so that a real matrix gets two real shifts or two conjugates.
    /// </summary>
    public static void PairShifts<T>(ReadOnlySpan<Complex> values, List<(Complex, Complex)> shifts)
    {
        Complex? waiting = null;
        for (int k = 0; k < values.Length; k++)
        {
            if (!Scalar.IsComplex<T>() && values[k].Imaginary != 0)
            {
                shifts.Add((values[k], values[++k]));
            }
            else if (waiting is { } earlier)
            {
                shifts.Add((earlier, values[k]));
                waiting = null;
            }
            else
            {
                waiting = values[k];
            }
        }
    }

    /// <summary>Each window in turn, with the rows that the leading bulge visits in it: Lead to LeadEnd − 1.</summary>
    public IEnumerable<(SweepReach Window, int Lead, int LeadEnd)> Windows()
    {
        for (int lead = First; lead - Length < Last; lead += Advance)
        {
            int top = Math.Max(lead - Length, First), right = Math.Min(lead + Advance + 2, Last + 1);
            yield return (new(First, Last, top, right), lead, lead + Advance);
        }
    }

    /// <summary>Whether a bulge is inside the block when the leading one is at a given row, and at which row.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsInside(int bulge, int leadingRow, out int row)
    {
        row = leadingRow - Spacing * bulge;
        return row >= First && row < Last;
    }
}
