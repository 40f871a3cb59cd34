namespace NumLinAlg;

/// <summary>Whether two matrices are equal, or close.</summary>
internal static class EntryComparison
{
    public static bool AreEqual<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b) where T : INumberBase<T>
    {
        if (a.Rows != b.Rows || a.Columns != b.Columns) return false;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            ReadOnlySpan<T> x = a.Column(j), y = b.Column(j);
            for (int i = 0; i < x.Length; i++)
            {
                if (x[i] != y[i]) return false;
            }
        }

        return true;
    }

    /// <summary>Whether ‖A − B‖ ≤ max(absoluteTolerance, tolerance·max(‖A‖, ‖B‖)) in the Frobenius norm.</summary>
    public static bool AreClose<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, double? tolerance, double absoluteTolerance)
        where T : INumberBase<T>
    {
        double relative = Require.Tolerance<T>(tolerance ?? Math.Sqrt(Scalar.Eps<T>()), 0, 0, nameof(tolerance));
        Require.Tolerance<T>(absoluteTolerance, 0, 0);
        if (a.Rows != b.Rows || a.Columns != b.Columns) return false;
        if (AreEqual(a, b)) return true;
        if (relative == 0 && absoluteTolerance == 0) return false;

        double[] x = Parts(a), y = Parts(b);
        for (int i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i]) && double.IsFinite(y[i])) continue;

            // The infinity that stands for a huge exact entry says nothing of its value.
            if (x[i] != y[i] || !Scalar.IsFloating<T>()) return false;
            x[i] = y[i] = 0;
        }

        // At this scale neither the difference nor a norm can overflow.
        double largest = Math.Max(Vectors.MaxPart<double>(x), Vectors.MaxPart<double>(y));
        if (largest == 0) return absoluteTolerance > 0;
        int exponent = SafeRange.Moderate<double>().ExponentFor(largest);
        Vectors.ScaleB<double>(x, -exponent);
        Vectors.ScaleB<double>(y, -exponent);
        double distance = (x - y).Norm();
        return Math.ScaleB(distance, exponent) <= absoluteTolerance && absoluteTolerance > 0
            || distance <= relative * Math.Max(x.Norm(), y.Norm());
    }

    /// <summary>The real parts of the entries, each followed by its imaginary part if the type has one.</summary>
    private static double[] Parts<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        var parts = new double[Require.Size(a.Rows * a.Columns, Scalar.IsComplex<T>() ? 2 : 1)];
        for (int j = 0, next = 0; j < a.Columns; j++)
        {
            foreach (T entry in a.Column(j))
            {
                parts[next++] = Scalar.Real(entry);
                if (Scalar.IsComplex<T>()) parts[next++] = Scalar.Imaginary(entry);
            }
        }

        return parts;
    }
}
