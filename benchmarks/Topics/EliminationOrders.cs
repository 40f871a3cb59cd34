namespace NumLinAlg.Benchmarks;

/// <summary>
/// LU without pivoting in its textbook arrangements (Dongarra, Gustavson and Karp 1984), in place on a square matrix.
/// In plain arithmetic each entry has its products subtracted one at a time in order of k, so all agree bit for bit.
/// </summary>
internal static class EliminationOrders
{
    public delegate void Form(MatrixSpan<double> a);

    /// <summary>The six nestings of the three loops, named from the outermost in.</summary>
    public static (string Name, Form Factor)[] Loops { get; } =
        [("kji", Kji), ("kij", Kij), ("jki", Jki), ("ikj", Ikj), ("ijk", Ijk), ("jik", Jik)];

    /// <summary>The partitioned forms, on plain loops or on the library's products and triangular solves.</summary>
    public static (string Name, Form Factor)[] Blocked(int blockSize, bool plain)
    {
        var forms = new Partitioned(blockSize, plain);
        return [("right-looking", forms.RightLooking), ("left-looking", forms.LeftLooking),
            ("recursive", forms.Recursive)];
    }

    private static void Kji(MatrixSpan<double> a)
    {
        for (int k = 0, n = a.Rows; k < n; k++)
        {
            for (int i = k + 1; i < n; i++) a[i, k] /= a[k, k];
            for (int j = k + 1; j < n; j++)
            {
                for (int i = k + 1; i < n; i++) a[i, j] -= a[i, k] * a[k, j];
            }
        }
    }

    private static void Kij(MatrixSpan<double> a)
    {
        for (int k = 0, n = a.Rows; k < n; k++)
        {
            for (int i = k + 1; i < n; i++) EliminateInRow(a, i, k);
        }
    }

    private static void Ikj(MatrixSpan<double> a)
    {
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = 0; k < i; k++) EliminateInRow(a, i, k);
        }
    }

    private static void Jki(MatrixSpan<double> a)
    {
        for (int j = 0, n = a.Rows; j < n; j++)
        {
            for (int k = 0; k < j; k++)
            {
                for (int i = k + 1; i < n; i++) a[i, j] -= a[i, k] * a[k, j];
            }

            for (int i = j + 1; i < n; i++) a[i, j] /= a[j, j];
        }
    }

    private static void Ijk(MatrixSpan<double> a)
    {
        for (int i = 0; i < a.Rows; i++)
        {
            for (int j = 0; j < a.Rows; j++) FinishEntry(a, i, j);
        }
    }

    private static void Jik(MatrixSpan<double> a)
    {
        for (int j = 0; j < a.Rows; j++)
        {
            for (int i = 0; i < a.Rows; i++) FinishEntry(a, i, j);
        }
    }

    private static void EliminateInRow(MatrixSpan<double> a, int i, int k)
    {
        double multiplier = a[i, k] /= a[k, k];
        for (int j = k + 1; j < a.Columns; j++) a[i, j] -= multiplier * a[k, j];
    }

    private static void FinishEntry(MatrixSpan<double> a, int i, int j)
    {
        double entry = a[i, j];
        for (int k = 0; k < Math.Min(i, j); k++) entry -= a[i, k] * a[k, j];
        a[i, j] = i > j ? entry / a[j, j] : entry;
    }

    private sealed class Partitioned(int blockSize, bool plain)
    {
        public void RightLooking(MatrixSpan<double> a)
        {
            for (int start = 0; start < a.Rows; start += blockSize)
            {
                int size = Math.Min(blockSize, a.Rows - start);
                Kji(a.Slice(start, start, size, size));
                EliminateLeading(a[start.., start..], size);
            }
        }

        public void LeftLooking(MatrixSpan<double> a)
        {
            for (int start = 0; start < a.Rows; start += blockSize)
            {
                int end = Math.Min(start + blockSize, a.Rows);
                SolveLower(a[..start, ..start], a[..start, start..end]);
                Subtract(a[start.., ..start], a[..start, start..end], a[start.., start..end]);
                Kji(a[start..end, start..end]);
                SolveUpper(a[start..end, start..end], a[end.., start..end]);
            }
        }

        public void Recursive(MatrixSpan<double> a)
        {
            if (a.Rows <= blockSize)
            {
                Kji(a);
                return;
            }

            int half = a.Rows / 2;
            Recursive(a[..half, ..half]);
            EliminateLeading(a, half);
            Recursive(a[half.., half..]);
        }

        /// <summary>Finishes the blocks beside a factored leading block, and leaves its Schur complement.</summary>
        private void EliminateLeading(MatrixSpan<double> a, int p)
        {
            SolveLower(a[..p, ..p], a[..p, p..]);
            SolveUpper(a[..p, ..p], a[p.., ..p]);
            Subtract(a[p.., ..p], a[..p, p..], a[p.., p..]);
        }

        /// <summary>C ← C − A·B.</summary>
        private void Subtract(ReadOnlyMatrixSpan<double> a, ReadOnlyMatrixSpan<double> b, MatrixSpan<double> c)
        {
            if (!plain)
            {
                Kernels.Multiply(-1, a, Transposition.None, b, Transposition.None, 1, c);
                return;
            }

            for (int j = 0; j < c.Columns; j++)
            {
                for (int k = 0; k < a.Columns; k++)
                {
                    for (int i = 0; i < c.Rows; i++) c[i, j] -= a[i, k] * b[k, j];
                }
            }
        }

        /// <summary>B ← L⁻¹·B.</summary>
        private void SolveLower(ReadOnlyMatrixSpan<double> factors, MatrixSpan<double> b)
        {
            if (!plain)
            {
                Kernels.SolveTriangular(Side.Left, Triangle.Lower, Transposition.None, true, factors, b);
                return;
            }

            for (int i = 1; i < b.Rows; i++) Subtract(factors[i..(i + 1), ..i], b[..i, ..], b[i..(i + 1), ..]);
        }

        /// <summary>B ← B·U⁻¹.</summary>
        private void SolveUpper(ReadOnlyMatrixSpan<double> factors, MatrixSpan<double> b)
        {
            if (!plain)
            {
                Kernels.SolveTriangular(Side.Right, Triangle.Upper, Transposition.None, false, factors, b);
                return;
            }

            for (int j = 0; j < b.Columns; j++)
            {
                Subtract(b[.., ..j], factors[..j, j..(j + 1)], b[.., j..(j + 1)]);
                foreach (ref double entry in b.Column(j)) entry /= factors[j, j];
            }
        }
    }
}
