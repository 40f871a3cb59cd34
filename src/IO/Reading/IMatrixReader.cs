namespace NumLinAlg;

/// <summary>The reader of one format, opened on a file. One of its methods is called, once.</summary>
internal interface IMatrixReader<T> where T : INumberBase<T>
{
    MatrixFileContents<T> Read();

    /// <summary>A format that lists its entries does this without expanding them.</summary>
    SparseFileContents<T> ReadSparse() => new(Read());
}
