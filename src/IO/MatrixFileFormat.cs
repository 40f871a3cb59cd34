namespace NumLinAlg;

/// <summary>
/// The formats that <see cref="MatrixFile"/> reads. It writes the first three. Each may be compressed with gzip.
/// </summary>
public enum MatrixFileFormat
{
    /// <summary>NIST's Matrix Market text format: .mtx.</summary>
    MatrixMarket,

    /// <summary>A row to a line, with commas, semicolons, tabs or spaces between the cells: .csv, .tsv, .txt.</summary>
    Delimited,

    /// <summary>NumPy's binary array format: .npy.</summary>
    Npy,

    /// <summary>NumPy's archive of named arrays, or a sparse matrix saved by SciPy: .npz.</summary>
    Npz,

    /// <summary>An Excel workbook: .xlsx.</summary>
    Xlsx,

    /// <summary>MATLAB's binary format of version 5, which its options -v6 and -v7 write: .mat.</summary>
    Mat,

    /// <summary>Numbers in brackets, as in NumPy, JSON and MATLAB: [[1, 2], [3, 4]] or [1 2; 3 4].</summary>
    Literal,
}
