using System.Diagnostics;

namespace NumLinAlg;

/// <summary>What a debugger shows of a matrix: its shape, and the rows of its top left corner.</summary>
internal sealed class MatrixDebugView<T>(Matrix<T> a) where T : INumberBase<T>
{
    private const int MostShown = 50;

    public int Rows => a.Rows;

    public int Columns => a.Columns;

    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public T[][] Corner
    {
        get
        {
            var corner = a.AsReadOnlySpan().Slice(0, 0, Math.Min(Rows, MostShown), Math.Min(Columns, MostShown));
            return Matrix.From(corner).ToRowArrays();
        }
    }
}
