namespace NumLinAlg;

/// <summary>A dense array that has been read whole.</summary>
internal sealed class StoredArray<T>(MatrixFileContents<T> contents) : IMatrixReader<T> where T : INumberBase<T>
{
    public StoredArray(Matrix<T> a, MatrixFileFormat format, MatrixField field, List<string> notes)
        : this(new MatrixFileContents<T>(a, format, field, notes))
    {
    }

    public MatrixFileContents<T> Read() => contents;
}
