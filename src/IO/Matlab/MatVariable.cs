namespace NumLinAlg;

/// <summary>One variable of a .mat file: its flags, its dimensions and its name, and then its entries.</summary>
internal sealed class MatVariable
{
    private const uint SparseClass = 5, SingleClass = 7, LastNumericClass = 15, OpaqueClass = 17;
    private const uint ClassMask = 0xFF, LogicalFlag = 0x200, ComplexFlag = 0x800;
    private const int MostDimensions = 1024, LongestName = 4096;

    private readonly MatElements _elements;
    private readonly MatrixReadOptions _options;
    private readonly uint _flags;
    private readonly int[] _dimensions;

    public MatVariable(MatElements elements, MatrixReadOptions options)
    {
        (_elements, _options) = (elements, options);
        _flags = elements.ReadNumbers<uint>(2) is [var flags, _] ? flags : throw MatElements.Damaged();

        // Objects such as tables and strings give no dimensions.
        _dimensions = Class == OpaqueClass ? [] : elements.ReadNumbers<int>(MostDimensions);
        Name = CellText.Decode(elements.ReadNumbers<byte>(LongestName, asBytes: true));
    }

    public string Name { get; }

    public bool HoldsNumbers => Class is >= SparseClass and <= LastNumericClass;

    private uint Class => _flags & ClassMask;

    private bool IsLogical => (_flags & LogicalFlag) != 0;

    private MatrixField Field => (_flags & ComplexFlag) != 0 ? MatrixField.Complex
        : Class > SingleClass || IsLogical ? MatrixField.Integral
        : MatrixField.Real;

    private string Subject => $"the variable {CellText.Quote(Name)}";

    public IMatrixReader<T> Read<T>(List<string> notes) where T : INumberBase<T>
    {
        if (_dimensions is not [>= 0 and var rows, >= 0 and var columns, .. var further]) throw MatElements.Damaged();
        if (further.Any(length => length != 1))
            throw new MatrixFormatException(null, $"{Subject} has {_dimensions.Length} dimensions, not 2");
        if (Field == MatrixField.Complex && !Element<T>.IsComplex)
            throw Element<T>.Refusal(null, Subject, NumberFault.Complex);

        IMatrixReader<T> stored = Class == SparseClass
            ? new StoredTriplets<T>(ReadSparse<T>(rows, columns), MatrixFileFormat.Mat, Field, notes, _options)
            : new StoredArray<T>(ReadDense<T>(rows, columns), MatrixFileFormat.Mat, Field, notes);
        _elements.RequireEnd();
        if (_elements.RoundedInteger) notes.Add(Notes.RoundedIntegers);
        return stored;
    }

    private Matrix<T> ReadDense<T>(int rows, int columns) where T : INumberBase<T>
    {
        _options.RequireSize(rows, columns, line: null);
        T[] values = ReadValues<T>(rows * columns, asBytes: false);
        return values.Length == rows * columns ? Matrix.Wrap<T>(values, rows, columns) : throw MatElements.Damaged();
    }

    private Triplets<T> ReadSparse<T>(int rows, int columns) where T : INumberBase<T>
    {
        if (columns > _options.MaxEntries) throw _options.TooLarge($"a {rows}×{columns} matrix", line: null);
        int[] indices = _elements.ReadNumbers<int>(_options.MaxEntries, tooMany: TooManyEntries);
        int[] starts = _elements.ReadNumbers<int>(columns + 1L);

        // MATLAB stores a logical sparse matrix's values as bytes, but may tag them as doubles.
        T[] values = ReadValues<T>(Math.Max(indices.Length, 1), asBytes: IsLogical);
        return Triplets<T>.FromCompressed(rows, columns, starts, indices, values, byRows: false);

        MatrixFormatException TooManyEntries() => _options.TooLarge(Subject, line: null);
    }

    /// <summary>All the real parts come first, and then all the imaginary parts.</summary>
    private T[] ReadValues<T>(int most, bool asBytes) where T : INumberBase<T>
    {
        T[] values = _elements.ReadNumbers<T>(most, asBytes);
        if (Field != MatrixField.Complex || values is not Complex[] entries) return values;
        double[] imaginary = _elements.ReadNumbers<double>(entries.Length);
        if (imaginary.Length != entries.Length) throw MatElements.Damaged();
        for (int k = 0; k < entries.Length; k++) entries[k] = new Complex(entries[k].Real, imaginary[k]);
        return values;
    }
}
