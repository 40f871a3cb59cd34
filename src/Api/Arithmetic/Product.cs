namespace NumLinAlg;

/// <summary>The matrix product for any element type: the backend's where it has one, else a checked loop.</summary>
internal static class Product
{
    /// <summary>The shape of op(A)·op(B), after checking that there is one.</summary>
    [MethodImpl(Jit.Inline)]
    public static (int Rows, int Columns) Shape<T>(
        ReadOnlyMatrixSpan<T> left, Transposition leftForm, ReadOnlyMatrixSpan<T> right, Transposition rightForm)
    {
        var (rows, depth) = Shape(left, leftForm);
        var (otherDepth, columns) = Shape(right, rightForm);
        if (depth != otherDepth) Require.ThrowShapes("multiply", rows, depth, otherDepth, columns, nameof(right));
        return (rows, columns);
    }

    // Inlined, as copying spans from one call to the next stalls behind the stores that cleared the new result.
    [MethodImpl(Jit.Inline)]
    public static void Write<T>(
        ReadOnlyMatrixSpan<T> left, Transposition leftForm, ReadOnlyMatrixSpan<T> right, Transposition rightForm,
        MatrixSpan<T> result) where T : INumberBase<T>
    {
        if (!Scalar.IsFloating<T>()) WriteChecked(left, leftForm, right, rightForm, result);
        else if (IsGram(left, leftForm, right, rightForm)) Kernels.Gram(left, leftForm, result);
        else if (!Kernels.TryMultiplySmall(left, leftForm, right, rightForm, result))
            Kernels.Multiply(T.One, left, leftForm, right, rightForm, T.Zero, result);
    }

    private static void WriteChecked<T>(
        ReadOnlyMatrixSpan<T> left, Transposition leftForm, ReadOnlyMatrixSpan<T> right, Transposition rightForm,
        MatrixSpan<T> result) where T : INumberBase<T>
    {
        int depth = Shape(left, leftForm).Columns;
        for (int j = 0; j < result.Columns; j++)
        {
            for (int i = 0; i < result.Rows; i++)
            {
                Cancellation.ThrowIfRequested();
                T sum = T.Zero;
                for (int k = 0; k < depth; k++)
                    sum = checked(sum + Entry(left, leftForm, i, k) * Entry(right, rightForm, k, j));
                result[i, j] = sum;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static (int Rows, int Columns) Shape<T>(ReadOnlyMatrixSpan<T> a, Transposition form)
    {
        if (form == Transposition.None) return (a.Rows, a.Columns);
        if ((uint)form > (uint)Transposition.ConjugateTranspose) Require.Defined(form);
        return (a.Columns, a.Rows);
    }

    /// <summary>Whether the product is A*·A or A·A*, of one and the same A.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsGram<T>(
        ReadOnlyMatrixSpan<T> left, Transposition leftForm, ReadOnlyMatrixSpan<T> right, Transposition rightForm)
    {
        if ((leftForm == Transposition.None) == (rightForm == Transposition.None)) return false;
        bool unconjugated = leftForm == Transposition.Transpose || rightForm == Transposition.Transpose;
        if (Scalar.IsComplex<T>() && unconjugated) return false;
        return (left.Rows, left.Columns, left.LeadingDimension) == (right.Rows, right.Columns, right.LeadingDimension)
            && Unsafe.AreSame(in left.GetPinnableReference(), in right.GetPinnableReference());
    }

    private static T Entry<T>(ReadOnlyMatrixSpan<T> a, Transposition form, int row, int column) =>
        form == Transposition.None ? a[row, column] : a[column, row];
}
