namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>A sparse copy that stores the entries that are not zero, in O(mn) operations.</summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static SparseMatrix<T> ToSparse<T>(this Matrix<T> a) where T : INumberBase<T>
    {
        Require.Floating(a);
        var builder = new SparseBuilder<T>(a.Rows, a.Columns, capacity: 0);
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.AsReadOnlySpan().Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                if (!T.IsZero(column[i])) builder.Add(i, column[i]);
            }

            builder.EndColumn();
        }

        return builder.ToMatrix();
    }
}
