namespace NumLinAlg;

/// <summary>The formats that <see cref="MatrixFile"/> reads and writes. Each may be compressed with gzip.</summary>
public enum MatrixFileFormat
{
    /// <summary>NIST's Matrix Market text format: .mtx.</summary>
    MatrixMarket,

    /// <summary>A row to a line, with commas, semicolons, tabs or spaces between the cells: .csv, .tsv, .txt.</summary>
    Delimited,

    /// <summary>NumPy's binary array format: .npy.</summary>
    Npy,
}
